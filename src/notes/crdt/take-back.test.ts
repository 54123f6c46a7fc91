import { applyInOrder } from '../splice';
import { addTag, removeTag } from '../tidy/tag-edits';
import { editVersion, typedVersion } from './edit';
import { inverseOf, takeBack } from './take-back';

const AUTHOR = { writer: 'writer', rank: 1 };
const ACTIONS = {
  added: (text) => addTag(text, 'tag'),
  removed: (text) => removeTag(text, Boolean),
};

// In the third column, {+…} was typed after the action, and {-…} deleted.
test.each([
  ['added', '# Title', '# Title\n\n#tag{+ more}', '# Title\n\n more'],
  ['added', 'Text', 'Text\n\n#tag{+\nmore}', 'Text\n\nmore'],
  ['added', 'Text', 'Text\n\n#tag{+\n\nmore}', 'Text\n\nmore'],
  ['added', 'Text', 'Text{+ more}\n\n#tag', 'Text more'],
  ['added', '```\ncode', '```\ncode\n```\n\n#tag{+\nmore}', '```\ncode\n```\n\nmore'],
  ['added', 'Text\n#old', 'Text\n#old #tag{+ #more}', 'Text\n#old #more'],
  ['removed', 'Call Ann #tag', 'Call Ann{+e\nnext}', 'Call Anne #tag\nnext'],
  ['removed', 'Text\n\n#tag', 'Text{+ more}', 'Text more\n\n#tag'],
  ['removed', '#tag\n\nText', '{+More }Text', '#tag\n\nMore Text'],
  ['removed', 'One #tag\ntwo', 'One{-\n}two', 'Onetwo'],
  ['removed', 'At #tag now', 'At {+my }tag now', 'At my #tag now'],
  ['removed', 'At #tag now', 'At {+#}tag now', 'At #tag now'],
  ['removed', 'At #tag now', 'At {-tag }now', 'At now'],
])('a tag %s in %j comes undone around %j', (action, text, since, expected) => {
  const splices = ACTIONS[action](text);
  const edited = editVersion(typedVersion(text, AUTHOR), splices.toReversed(), AUTHOR);
  const { 1: sign, 2: words, index: at } = /\{([+-])([^}]*)\}/.exec(since);
  const change = sign === '+' ? { remove: 0, insert: words } : { remove: words.length, insert: '' };
  const current = editVersion(edited, [{ at, ...change }], AUTHOR);
  const undo = takeBack(edited, inverseOf(text, splices), current);
  expect(applyInOrder(current.text, undo)).toBe(expected);
});

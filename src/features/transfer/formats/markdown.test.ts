import { FILE_DATE, read } from '../../../../tests/transfer/importing';

const one = async (text, name = 'Name.md') => (await read({ [name]: text })).notes[0];

test.each([
  ['a heading', '# Title\n\nText\n', '# Title\n\nText\n'],
  ['an underlined heading', 'Title\n=====\nText', 'Title\n=====\nText'],
  ['a rule under two lines', 'One\nTwo\n---\nText', '# Name\n\nOne\nTwo\n---\nText'],
  ['a lesser heading', '## Trips\nText', '# Name\n\n## Trips\nText'],
  ['a lesser underlined heading', 'Trips\n---\nText', '# Name\n\nTrips\n---\nText'],
  ['a quoted heading', '> # Said\n\nText', '# Name\n\n> # Said\n\nText'],
  ['a heading with no words', '# <br>\nText', '# Name\n\n# <br>\nText'],
  ['a heading after blank lines', '\n\n# Title', '\n\n# Title'],
  ['its name as a lesser heading', '## Name\nText', '## Name\nText'],
  ['the name that release 1 exported it under', '## 1. Name\nText', '## 1. Name\nText'],
  ['no heading', 'Text\n\n## Later', '# Name\n\nText\n\n## Later'],
  ['its name as its first line', 'name\nText', 'name\nText'],
  ['CRLF and CR', '# A\r\nb\rc', '# A\nb\nc'],
  ['a rule first', '---\nSome words\n---\nMore', '# Name\n\n---\nSome words\n---\nMore'],
  ['prose between rules', '---\n\nNote: a\n\n---\nb', '# Name\n\n---\n\nNote: a\n\n---\nb'],
  ['an opening that looks like JSON', '[[Other]] is a link', '# Name\n\n[[Other]] is a link'],
  ['HTML first', '<div align="center">a</div>', '# Name\n\n<div align="center">a</div>'],
  ['a title', '---\ntitle: Plans\n---\nText', '# Plans\n\nText'],
  ['a title that is its heading', '---\ntitle: Plans\n---\n\n# Plans\nText', '# Plans\nText'],
  ['a title that looks like a number', '---\nTITLE: 007\n---\nText', '# 007\n\nText'],
  ['a title that YAML rejects', '---\ntitle: Re: bug #5\n---\nText', '# Re: bug #5\n\nText'],
  ['a title with marks', '---\ntitle: "*a* [b]"\n---\n', '# \\*a\\* \\[b\\]'],
  ['a list of tags', '---\ntags:\n- a\n- "b c"\n---\n# T', '# T\n\n#a #b-c'],
  ['a tag indented further', '---\ntags:\n- a\n - b\n---\n# T', '# T\n\n#a #b'],
  ['a tag indented less', '---\ntags:\n  - "a b"\n- c\n---\n# T', '# T\n\n#a-b #c'],
  ['tags on lines of their own', '---\ntags: a\n  -b\n  # why\n  c\n---\n# T', '# T\n\n#a #b #c'],
  [
    'tags that are no list',
    '---\ntags:\n  a: 1\n  b: 2\n---\n# T',
    '---\ntags:\n  a: 1\n  b: 2\n---\n# T',
  ],
  ['tags in brackets', '---\nTags: [a, "2024"]\n---\n# T', '# T\n\n#a #tag-2024'],
  ['tags with commas', '---\ntags: a, b/c\n---\n# T', '# T\n\n#a #b/c'],
  ['tags with their signs', '---\ntags: #a #b\ntag:\n  - #c\n---\n# T', '# T\n\n#a #b #c'],
  ['a tag that is in the text', '---\ntags: [a, b]\n---\n# T\n#A', '# T\n#A\n\n#b'],
  ['tags and an open fence', '---\ntags: a\n---\n# T\n```\nx', '# T\n#a\n\n```\nx'],
  [
    'keys we do not know',
    '---\nid: 007\ntitle: T\nplaces:\n  - Oslo # far\n---\nText',
    '---\nid: 007\nplaces:\n  - Oslo # far\n---\n# T\n\nText',
  ],
  ['only such keys', '---\nid: 1\n---\n\n# T\n', '---\nid: 1\n---\n\n# T\n'],
  [
    'a key that would be the title',
    '---\ndue on: May\n---\n# T',
    '# T\n\n```yaml\ndue on: May\n```\n',
  ],
])('a file with %s', async (_, text, expected) => expect((await one(text)).text).toBe(expected));

test.each(['a.MD', 'a.markdown', 'a.txt', 'a', 'a.log'])('reads %s', async (name) => {
  expect((await one('Text', name)).text).toBe('# a\n\nText');
});

test('dates and pins come from front matter, or else from the file', async () => {
  const matter = 'Created_At: 2021-05-01 16:40:00Z\nupdated: "2021-06-02T08:00"\npinned: yes';
  expect((await one(`---\n${matter}\n---\nText`)).fields).toEqual({
    created: Date.UTC(2021, 4, 1, 16, 40),
    modified: new Date(2021, 5, 2, 8).getTime(),
    pinned: true,
  });
  expect((await one('Text')).fields).toMatchObject({ created: FILE_DATE, modified: FILE_DATE });
});

test('an ambiguous date is named, and stays in the text', async () => {
  const { notes, notices } = await read({ 'a.md': '---\ncreated: 01-02-2024\n---\n# T' });
  expect(notes[0]).toMatchObject({
    text: '---\ncreated: 01-02-2024\n---\n# T',
    fields: { created: FILE_DATE },
  });
  expect(notices).toEqual([expect.stringMatching(/^a\.md: .*01-02-2024.* ambiguous/)]);
});

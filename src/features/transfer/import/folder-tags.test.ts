import { memoryStore } from '../../../../tests/storage/memory-store';
import { read, zipOf } from '../../../../tests/transfer/importing';
import { collect, importInto, liveTexts, notesOf } from '../../../../tests/transfer/notebook';
import { changeNotes } from '../../../storage/edits/change-notes';
import { tagImport, untagImport } from '../../../storage/notes/import-tags';
import { undoImport } from '../../../storage/notes/imports';
import { editNote } from '../../../storage/notes/note-commands';

test.each([
  ['a.md', undefined],
  ['Work/Q3 plans/a.md', 'Work/Q3-plans'],
  ['📥 01 - Inbox/✨/旅行/a.md', '01-Inbox/旅行'],
  ['2024/03/a.md', 'tag-2024/03'],
  [`Work/${'x'.repeat(100)}/y/a.md`, 'Work'],
  ['Work/a.textbundle/text.md', 'Work'],
  [`Home ${'a'.repeat(32)}/Page ${'b'.repeat(32)}.md`, 'Home'],
  [`Export-${'a'.repeat(36)}/Home ${'a'.repeat(32)}/attached.txt`, 'Home'],
])('the folders of %s', async (path, tag) => {
  const { notes } = await read({ 'v.zip': zipOf({ [`Vault/${path}`]: 'a', 'Vault/b.md': 'b' }) });
  expect(notes.map(({ folderTag }) => folderTag)).toEqual([tag, undefined]);
});

const vault = { 'v/Work/a.md': '# A\n\n#old', 'v/Home/b.md': '# B', 'v/Home/c.md': '# C\n#home' };
const prefix = (store, id, insert) =>
  changeNotes(store, (batch) => editNote(batch, id, () => [{ at: 2, remove: 0, insert }]));

test('tags keep the dates, and their undo keeps what was typed since', async () => {
  const store = await memoryStore();
  const imported = await importInto(store, vault);
  const dates = async () => (await notesOf(store)).map(({ head }) => head.meta.modified);
  const before = await dates();
  const { arrivals } = await tagImport(store, imported);
  expect(await liveTexts(store)).toEqual(['# A\n\n#old #Work', '# B\n\n#Home', '# C\n#home']);
  expect(await dates()).toEqual(before);
  expect((await importInto(store, vault)).map(({ fate }) => fate)).not.toContain('new');

  await prefix(store, arrivals[1].id, 'Big ');
  await untagImport(store, arrivals);
  expect(await liveTexts(store)).toEqual(['# A\n\n#old', '# Big B', '# C\n#home']);
});

test('Undo import removes tagged notes, but none that was edited before or after', async () => {
  const store = await memoryStore();
  const imported = await importInto(store, { ...vault, 'v/Home/d.md': '# D' });
  await prefix(store, imported[0].id, 'Early ');
  const tagged = await tagImport(store, imported);
  await prefix(store, imported[1].id, 'Late ');
  const { arrivals } = await untagImport(store, tagged.arrivals);
  await collect(undoImport(store, arrivals));
  expect(await liveTexts(store)).toEqual(['# Early A\n\n#old', '# Late B']);
});

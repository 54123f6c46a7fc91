import { FILE_DATE, read, zipOf } from '../../../../tests/transfer/importing';

const dated = (properties) => `---\n${properties}\n---\n# T`;
const [april, march] = [new Date(2024, 3, 3).getTime(), new Date(2024, 2, 4).getTime()];

test.each([
  ['23-04-2024 09:15 AM', april],
  ['Tue, 4-23-2024', march],
])('%s in a later file settles a date', async (other, time) => {
  const { notes, notices } = await read({
    'a.md': dated('created: 03-04-2024'),
    'b.md': dated(`updated: ${other}`),
  });
  expect(notes[0]).toMatchObject({ text: '# T', fields: { created: time, modified: FILE_DATE } });
  expect(notices).toEqual([]);
});

test.each([
  ['others disagree', { 'b.md': dated('created: 23-04-2024\nupdated: 04-25-2024') }],
  ['the other is written another way', { 'b.md': dated('created: 23.04.2024') }],
  ['the other is no date', { 'b.md': dated('created: 31-02-2024') }],
  ['the other is in another export', { 'b.zip': zipOf({ 'b.md': dated('created: 23-04-2024') }) }],
])('a date stays unused if %s', async (_, others) => {
  const text = dated('created: 03-04-2024');
  const { notes, notices } = await read({ 'a.md': text, ...others });
  expect(notes[0]).toMatchObject({ text, fields: { created: FILE_DATE } });
  expect(notices).toContainEqual(expect.stringMatching(/^a\.md: .*ambiguous/));
});

test.each([
  ['updated: 3/4/2024\nby: Sam', dated('by: Sam')],
  ['by: Sam\ncreated: "3/4/2024"\n', dated('by: Sam')],
  ['date: 3/4/2024', dated('date: 3/4/2024')],
  ['date created: 3/4/2024', '# T\n'],
  ['created: 3/4/2024\ndue on: May', '# T\n\n```yaml\ndue on: May\n```\n'],
])('only the date that was used leaves “%s”', async (properties, text) => {
  const { notes } = await read({ 'a.md': dated(properties), 'b.md': dated('date: 13/4/2024') });
  expect(notes[0]).toMatchObject({ text, fields: { created: april } });
});

test('the rows of a Notion database settle each other', async () => {
  const row = (date) => `# Row\n\nCreated: ${date}\nLast edited time: ${date}`;
  const { notes } = await read({
    [`Row ${'a'.repeat(32)}.md`]: row('03/04/2024'),
    [`Row ${'b'.repeat(32)}.md`]: row('03/14/2024'),
  });
  expect(notes[0]).toMatchObject({
    text: row('03/04/2024'),
    fields: { created: march, modified: march },
  });
});

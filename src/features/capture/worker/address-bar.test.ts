import { memoryStore } from '../../../../tests/storage/memory-store';
import { pageOpening } from '../../../notes/syntax/additions';
import { changeNotes } from '../../../storage/edits/change-notes';
import { createNote } from '../../../storage/notes/note-commands';
import { addressBar } from './address-bar';

const long = `https://example.com/${'far/'.repeat(200)}away`;
const text = `${pageOpening({ title: 'Tides', url: long })}
> The moon pulls the sea. <!-- Why it happens. […] Most coasts see two -->

See [the almanac](${long}) for the times, or [ask the harbour](https://example.org/a) instead.
`;

test.each([
  ['tides', 'example.com'],
  ['moon', 'The moon pulls the sea.'],
  ['almanac', 'See the almanac'],
  ['instead', 'instead.'],
  ['coasts', ''],
  ['away', ''],
])(
  'the suggestion for “%s” shows words, and no comment or part of a link',
  async (typed, words) => {
    const store = await memoryStore();
    await changeNotes(store, (batch) => createNote(batch, text));
    const { first } = await addressBar(
      async () => store,
      console.error,
      async () => false,
    ).suggest(typed);
    expect(first.detail ?? '').toContain(words);
    expect(first.detail ?? '').not.toMatch(/<!--|-->|[[\]()]|far\/|https:/);
  },
);

test('hidden notes are not suggested, nor is it told whether one matches', async () => {
  const store = await memoryStore();
  await changeNotes(store, (batch) => createNote(batch, text));
  const { suggest } = addressBar(
    async () => store,
    console.error,
    async () => true,
  );
  for (const typed of ['moon', 'nothing']) {
    const first = { content: `? ${typed}`, text: `Search the notebook: ${typed}` };
    expect(await suggest(typed)).toEqual({ first, others: [] });
  }
});

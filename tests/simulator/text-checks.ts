import { derivedNoteId } from '../../src/notes/crdt/derived';
import { demand } from './checks';
import type { Story } from './story';

// What must be true of the notes' text. `tokens.form` says how this schedule's tokens are laid out.

/**
 * Each token that was typed and not deleted is whole on some device, and in one note only. With a
 * line to itself it is there once. One that shares a line is repeated when the line is kept twice.
 */
export async function checkTypedText({ world, tokens, deleted, keysMayBeRecovered }: Story) {
  const found = new Set<string>();
  for (const device of world.devices) {
    const noteOf = new Map<string, string>();
    for (const { id, version } of await device.heads()) {
      // Such a note is a spare copy, so its tokens are still demanded in their own note.
      if (keysMayBeRecovered && version.text.includes('Recovered text')) continue;
      for (const token of tokens.in(version.text)) {
        const isOpening = token === tokens.inboxOpening.trim();
        // Over a tombstone the opening is typed like any text, perhaps on two devices.
        if (isOpening && deleted.has(id)) continue;
        demand(isOpening || tokens.typed.has(token), 'Text was torn', token);
        const mayRepeat = tokens.form === 'shared' && noteOf.get(token) === id;
        demand(mayRepeat || !noteOf.has(token), 'Text was doubled', token);
        noteOf.set(token, id);
        found.add(token);
      }
    }
  }
  for (const token of tokens.typed) {
    demand(found.has(token) || tokens.excused.has(token), 'Text was lost', token);
  }
}

/**
 * Once all devices agree, no token that was erased from a note is in it, unless it shares a line: a
 * line that one device deletes and another writes in comes back whole. Release 1's merge can join
 * two lines, and so make tokens share one in either form.
 */
export async function checkErasedText({ world, tokens, deleted }: Story, mixed: boolean) {
  if (tokens.form === 'shared') return;
  const inbox = await derivedNoteId('inbox');
  for (const { id, version } of await world.devices[0].heads()) {
    if (deleted.has(id)) continue;
    const lines = version.text.split('\n').map(tokens.in);
    for (const token of lines.filter((line) => !mixed || line.length === 1).flat()) {
      const isOpening = id === inbox && token === tokens.inboxOpening.trim();
      demand(isOpening || tokens.erased.get(token) !== id, 'Deleted text came back', token);
    }
  }
}

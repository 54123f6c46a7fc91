import { derivedNoteId } from '../../src/notes/crdt/derived';
import { demand } from './checks';
import type { Story } from './story';

// What must be true of the notes' text. `tokens.form` says how this schedule's tokens are laid out.

/** Each token that was typed and not deleted is whole on some device, and nowhere twice. */
export async function checkTypedText({ world, tokens, deleted }: Story) {
  const found = new Set<string>();
  for (const device of world.devices) {
    const here = new Set<string>();
    for (const { id, version } of await device.heads()) {
      const parts = tokens.split(version.text);
      demand(parts.join('') === version.text, 'Text was torn', version.text);
      for (const token of parts) {
        const isOpening = token === tokens.inboxOpening;
        // Over a tombstone the opening is typed like any text, perhaps on two devices.
        if (isOpening && deleted.has(id)) continue;
        demand(isOpening || tokens.typed.has(token), 'Text was torn', token);
        demand(!here.has(token), 'Text was doubled', token);
        here.add(token);
        found.add(token);
      }
    }
  }
  for (const token of tokens.typed) {
    demand(found.has(token) || tokens.excused.has(token), 'Text was lost', token);
  }
}

/** Once all devices agree, no token that was erased from a note is in it. */
export async function checkErasedText({ world, tokens, deleted }: Story) {
  const inbox = await derivedNoteId('inbox');
  for (const { id, version } of await world.devices[0].heads()) {
    if (deleted.has(id)) continue;
    for (const token of tokens.split(version.text)) {
      const isOpening = id === inbox && token === tokens.inboxOpening;
      demand(isOpening || tokens.erased.get(token) !== id, 'Deleted text came back', token);
    }
  }
}

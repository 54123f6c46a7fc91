import { current } from './devices';

// Edits as a person makes them. Each is a function from a version and its author to the next.

function find(text, wanted) {
  if (!text.includes(wanted)) throw new Error(`${JSON.stringify(text)} has no "${wanted}".`);
  return text.indexOf(wanted);
}

const splice = (make) => (version, author) =>
  current.editVersion(version, [make(version.text)], author);

export const steps =
  (...edits) =>
  (version, author) =>
    edits.reduce((last, edit) => edit(last, author), version);

/** Replaces the first `old` at or after `from`. */
export const replace = (old, insert, from = '') =>
  splice((text) => {
    const start = find(text, from);
    return { at: start + find(text.slice(start), old), remove: old.length, insert };
  });

export const remove = (old, from = '') => replace(old, '', from);

export const typeAfter = (place, insert) =>
  splice((text) => ({ at: find(text, place) + place.length, remove: 0, insert }));

export const tick = (task) => replace(' ', 'x', `[ ] ${task}`);
export const untick = (task) => replace('x', ' ', `[x] ${task}`);
export const move = (line, below) => steps(remove(line), typeAfter(below, line));

/** Selects everything, and pastes it back with a change. */
export const pasteOver = (old, fresh) =>
  splice((text) => ({ at: 0, remove: text.length, insert: text.replaceAll(old, fresh) }));

export const deleteAllAndUndo = (version, author) =>
  steps(remove(version.text), typeAfter('', version.text))(version, author);

export const trashAndRestore = (version, author) =>
  current.restoredVersion(version.text, author, {}, current.tombstoneOf(version, author));

import { cutAlike, textOf, type Piece } from './merge-pieces';
import { counterOf, type Meta, type Run, type Vector, type Version } from './version';

export { splicesByLabel } from './merge-patch';

/**
 * Merges two concurrent versions, given in the order of their records' keys so that every device
 * gets the same result. It raises no counter: if it did, devices would never stop writing.
 */
export function mergeVersions(lowerKey: Version, higherKey: Version): Version {
  const rank = Math.max(lowerKey.rank, higherKey.rank);
  const vector = mergeVectors(lowerKey.vector, higherKey.vector);
  if (lowerKey.deleted) return { ...higherKey, rank, vector };
  if (higherKey.deleted) return { ...lowerKey, rank, vector };
  const meta = mergeMeta(lowerKey.meta, higherKey.meta);
  return { rank, vector, ...mergeText(lowerKey, higherKey), deleted: false, meta };
}

function mergeVectors(a: Vector, b: Vector): Vector {
  return Object.fromEntries(
    Object.keys({ ...a, ...b }).map((id) => [id, Math.max(counterOf(a, id), counterOf(b, id))]),
  );
}

/** For each field the higher rank wins, and then the higher JSON. */
export function mergeMeta(a: Meta, b: Meta): Meta {
  const merged = new Map(Object.entries(a));
  for (const [field, [value, rank]] of Object.entries(b)) {
    const rival = merged.get(field);
    const wins =
      !rival ||
      rank > rival[1] ||
      (rank === rival[1] && JSON.stringify(value) > JSON.stringify(rival[0]));
    if (wins) merged.set(field, [value, rank]);
  }
  return Object.fromEntries(merged);
}

/** Stands for the shared piece before the first one. */
const START = '';

function mergeText(lower: Version, higher: Version): Pick<Version, 'runs' | 'text'> {
  const [lowerPieces, higherPieces] = cutAlike(lower, higher);
  const inHigher = new Set(higherPieces.map(({ label }) => label));
  const shared = lowerPieces.filter(({ label }) => inHigher.has(label));
  const sharedLabels = new Set(shared.map(({ label }) => label));
  const lowerGroups = unseenGroups(lowerPieces, sharedLabels, higher.vector);
  const higherGroups = unseenGroups(higherPieces, sharedLabels, lower.vector);

  const runs: Run[] = [];
  const parts: string[] = [];
  const append = (side: Version, piece: Piece) => {
    const { writer, offset, length } = piece;
    const last = runs.at(-1);
    if (last?.writer === writer && last.offset + last.length === offset) last.length += length;
    else runs.push({ writer, offset, length });
    parts.push(textOf(side, piece));
  };
  const appendGroupsAfter = (label: string) => {
    const groups = [
      { side: lower, pieces: lowerGroups.get(label) ?? [] },
      { side: higher, pieces: higherGroups.get(label) ?? [] },
    ];
    const [lowerWriter = '', higherWriter = ''] = groups.map(({ pieces }) => pieces[0]?.writer);
    if (higherWriter < lowerWriter) groups.reverse();
    for (const { side, pieces } of groups) for (const piece of pieces) append(side, piece);
  };

  appendGroupsAfter(START);
  for (const piece of shared) {
    append(lower, piece);
    appendGroupsAfter(piece.label);
  }
  // Our edits never cut a surrogate pair, but another client's counter might. The length stays.
  return { runs, text: parts.join('').toWellFormed() };
}

/** One side's pieces that the other never saw, by the shared piece they follow. */
function unseenGroups(pieces: Piece[], shared: Set<string>, otherSaw: Vector) {
  let group: Piece[] = [];
  const groups = new Map([[START, group]]);
  for (const piece of pieces) {
    if (shared.has(piece.label)) groups.set(piece.label, (group = []));
    else if (piece.offset >= counterOf(otherSaw, piece.writer)) group.push(piece);
  }
  return groups;
}

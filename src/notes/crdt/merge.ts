import { mergeText } from './merge-steps/merge-text';
import { withoutRepairs } from './merge-steps/repairs';
import { compareVectors, counterOf, type Meta, type Vector, type Version } from './version';

export { splicesByLabel } from './merge-patch';

/**
 * Merges two concurrent versions, given in the order of their records' keys so that every device
 * gets the same result.
 */
export function mergeVersions(lowerKey: Version, higherKey: Version): Version {
  const rank = Math.max(lowerKey.rank, higherKey.rank);
  const vector = mergeVectors(lowerKey.vector, higherKey.vector);
  if (lowerKey.deleted) return { ...survivorOf(lowerKey, higherKey), rank, vector };
  if (higherKey.deleted) return { ...survivorOf(higherKey, lowerKey), rank, vector };
  const meta = mergeMeta(lowerKey.meta, higherKey.meta);
  return { rank, ...mergeText(lowerKey, higherKey, vector), deleted: false, meta };
}

/** An edit that the deleter had not seen brings the note back. A repair is nobody's edit. */
function survivorOf(tombstone: Version, other: Version): Version {
  const order = compareVectors(withoutRepairs(tombstone.vector), withoutRepairs(other.vector));
  return order === 'ahead' ? tombstone : other;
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

import { createHash } from 'node:crypto';
import { flawOf } from '../../src/notes/crdt/check-version';
import { editVersion, restoredVersion, tombstoneOf } from '../../src/notes/crdt/edit';
import { mergeVersions } from '../../src/notes/crdt/merge';
import { compareVectors } from '../../src/notes/crdt/version';
import * as frozen from '../fixtures/release-1';

/** What a device does with versions, in this release and in the first. */
export const current = { editVersion, restoredVersion, tombstoneOf, mergeVersions };
export const release1 = {
  editVersion: frozen.editVersion,
  restoredVersion: frozen.typedVersion,
  tombstoneOf: frozen.tombstoneOf,
  mergeVersions: frozen.mergeVersions,
};

const keys = new WeakMap();

/** Stands in for a record's key: equal for equal versions, and otherwise in no useful order. */
export function keyOf(version) {
  if (!keys.has(version)) {
    const content = [Object.entries(version.vector).sort(), version.runs, version.text];
    keys.set(version, createHash('md5').update(JSON.stringify(content)).digest('hex'));
  }
  return keys.get(version);
}

/** The head after taking in a version, by the same table as `takeIn` in storage. */
export function takeIn(head, version, release = current) {
  const order = compareVectors(version.vector, head.vector);
  if (order === 'ahead') return version;
  if (order === 'behind') return head;
  const [lower, higher] = keyOf(version) < keyOf(head) ? [version, head] : [head, version];
  if (order === 'equal') return lower;
  const merged = release.mergeVersions(lower, higher);
  const flaw = flawOf(merged);
  if (flaw) throw new Error(`A merge made a version that is not valid: ${flaw}.`);
  return merged;
}

export const haveAgreed = (heads) => new Set(heads.map(keyOf)).size === 1;

/**
 * One round in which all devices merge at the same moment, so that repairs cross. Each hears the
 * `heard` devices after it: with 1 that is a ring, the slowest way for news to spread.
 */
export const exchange = (heads, heard, releases = []) =>
  heads.map((head, at) =>
    Array.from({ length: heard }, (_, step) => heads[(at + step + 1) % heads.length]).reduce(
      (ours, theirs) => takeIn(ours, theirs, releases[at]),
      head,
    ),
  );

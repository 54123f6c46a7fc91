import { test } from '@playwright/test';
import { editVersion, typedVersion } from '../../src/notes/crdt/edit';
import { mergeVersions } from '../../src/notes/crdt/merge';
import type { Version } from '../../src/notes/crdt/version';
import * as release1 from '../fixtures/release-1';
import { expect, interleave, median, noteText, ratio } from './rig';

const MERGES_A_SAMPLE = 10;

/** Types `words` after the first space beyond this share of the text. */
function typeAt(version: Version, share: number, words: string, writer: string): Version {
  const at = version.text.indexOf(' ', version.text.length * share) + 1;
  return editVersion(version, [{ at, remove: 0, insert: words }], { writer, rank: 1 });
}

function noteWithEdits(count: number): Version {
  const typed = typedVersion(noteText('Long', 1_000_000), { writer: 'origin', rank: 0 });
  const splices = Array.from({ length: count }, (_, index) => ({
    at: Math.floor(typed.text.length * (1 - (index + 1) / (count + 1))),
    remove: 0,
    insert: 'x',
  }));
  return editVersion(typed, splices, { writer: 'before', rank: 0 });
}

/** Five edits a side. The first of each collide, so the merge has to keep a paragraph twice. */
function editApart(base: Version): Version[] {
  return ['first', 'other'].map((name, side) =>
    [0.2, 0.4, 0.6, 0.8].reduce(
      (version, share) => typeAt(version, share + side * 0.05, `${name} words `, `${name}0`),
      typeAt(base, 0.1, name, `${name}0`),
    ),
  );
}

for (const [shape, earlierEdits] of [
  ['pasted whole', 0],
  ['edited in 2,000 places before', 2000],
] as const) {
  test(`merging a 1 MB note, ${shape}`, async () => {
    const base = noteWithEdits(earlierEdits);
    const [a, b] = editApart(base);
    const lines = ({ text }: Version) => text.split('\n').length;
    expect(lines(mergeVersions(a, b)), 'one line was kept twice').toBe(lines(base) + 1);

    const merges = { now: mergeVersions, before: release1.mergeVersions };
    const { now, before } = await interleave(
      merges,
      async (merge) => {
        const start = process.cpuUsage();
        // Searching makes the engine finish any joining of strings that it has put off.
        for (let turn = 0; turn < MERGES_A_SAMPLE; turn++) merge(a, b).text.indexOf('\0');
        const { user, system } = process.cpuUsage(start);
        return (user + system) / 1000 / MERGES_A_SAMPLE;
      },
      { warmUp: 3 },
    );
    ratio(`Merge of a 1 MB note, ${shape}, against release 1`, [now, before].map(median), 'ms', 3);
  });
}

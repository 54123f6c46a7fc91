import path from 'node:path';
import { dist, test } from '../harness';
import { allKinds, walk } from './walk';

function count(setting: string, otherwise: number) {
  const value = process.env[setting] ?? String(otherwise);
  if (!/^\d+$/.test(value)) throw new Error(`${setting} must be a whole number, not "${value}".`);
  return Number(value);
}

const without = process.env.FLYLEAF_WALK_WITHOUT?.split(',') ?? [];
const unknown = without.find((kind) => !allKinds.includes(kind));
if (unknown) throw new Error(`No step is called "${unknown}". There are: ${allKinds.join(', ')}.`);

const kinds = allKinds.filter((kind) => !without.includes(kind));
const firstSeed = count('FLYLEAF_WALK_SEED', 1);
const length = count('FLYLEAF_WALK_STEPS', kinds.length);
const extension = path.resolve(process.env.FLYLEAF_WALK_BUILD ?? dist);

for (let seed = firstSeed; seed < firstSeed + count('FLYLEAF_WALKS', 1); seed++) {
  test(`notes change only by what their writer did: ${length} steps from seed ${seed}`, async ({
    serve,
    problems,
    newFolder,
  }) => {
    // Each step has a limit of its own, whose failure tells the story.
    test.setTimeout(0);
    const siteUrl = (await serve({ '/': '<title>A site</title><p>Something to read.' })).url();
    const story = await walk({ seed, length, kinds, extension, siteUrl, problems, newFolder });
    if (process.env.FLYLEAF_WALK_STEPS) console.log(`Seed ${seed}: ${story.tally()}`);
  });
}

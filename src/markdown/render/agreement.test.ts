/** @jest-environment jsdom */
// Holds the readers in notes/syntax against the preview. FLYLEAF_NOTES sets how many notes to try.
import fc from 'fast-check';
import { generatedNote } from '../../../tests/markdown/generated-notes';
import { live } from '../../../tests/markdown/rendered';
import { findWikiLinks } from '../../notes/syntax/links';
import { definitionsIn, passagesOf } from '../../notes/syntax/passages';
import { shownText } from '../../notes/syntax/shown-text';
import { tagsOf } from '../../notes/syntax/tags';
import { findTasks } from '../../notes/syntax/tasks';
import { titleOf } from '../../notes/syntax/title';
import { wikiTargetOf } from './markup';

const numRuns = Number(process.env.FLYLEAF_NOTES ?? 300);
/** Spacing is the layout's own, and so is the dot that parts the cells of a title. */
const letters = (text) => text.replace(/[\s·]/g, '');

function byReaders(text) {
  const shown = [...passagesOf(text)]
    .filter(({ block }) => block.kind !== 'front-matter')
    .map((passage) => shownText(passage, definitionsIn(text)));
  return {
    tags: tagsOf(text),
    links: findWikiLinks(text).map(({ target }) => target),
    tasks: findTasks(text).map(({ done }, index) => [index, done]),
    words: letters(shown.join('')),
    title: letters(titleOf(text)).slice(0, 60),
  };
}

async function byPreview(text) {
  const root = await live(text);
  const all = (selector) => [...root.querySelectorAll(selector)];
  const found = {
    tags: [...new Set(all('[data-tag]').map(({ dataset }) => dataset.tag.toLowerCase()))],
    links: all('[data-wiki]').map(({ dataset }) => wikiTargetOf(dataset.wiki)),
    tasks: all('input').map(({ dataset, checked }) => [Number(dataset.task), checked]),
  };
  for (const added of all('.front-matter, .callout .type, .cause')) added.remove();
  // The readers give a formula as it is written.
  for (const maths of all('.maths')) {
    const mark = maths.matches('.display') ? '$$' : '$';
    maths.replaceWith(mark + maths.querySelector('annotation').textContent + mark);
  }
  for (const cell of all('tr')) cell.textContent = cell.textContent.replaceAll('\n', '');
  for (const end of all('br, p, li, pre, tr, ul, ol, blockquote, h1, h2, h3, .callout-title')) {
    end.before('\n');
    end.after('\n');
  }
  const lines = root.textContent.split('\n').map(letters);
  const title = lines.find((line) => line && line !== '$$') ?? '';
  return { ...found, words: lines.join(''), title: title.slice(0, 60) };
}

test(
  'the readers find the tags, links, tasks, title and words that the preview shows',
  async () => {
    await fc.assert(
      fc.asyncProperty(generatedNote, async (text) => {
        expect(byReaders(text)).toEqual(await byPreview(text));
      }),
      { seed: 11, numRuns },
    );
  },
  60_000 + numRuns * 100,
);

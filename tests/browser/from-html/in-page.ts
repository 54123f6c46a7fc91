// Runs in the browser: lays each document out beside the preview of its markdown, and compares them.
import { htmlToMarkdown } from '../../../src/markdown/from-html/html-to-markdown';
import { choosePasted } from '../../../src/markdown/from-html/pasted';
import { passagesOf } from '../../../src/notes/syntax/passages';
import { shownText } from '../../../src/notes/syntax/shown-text';
import { live } from '../../markdown/rendered';
import { generatedHtml, SHEET } from './generated-html';
import { laidOut, type Seen } from './laid-out';

// Wide enough that no line wraps, and in one font, so that boxes tell baselines.
const PAGE_STYLES = `<style>
  body { width: 20000px; font-size: 16px; line-height: 2 }
  * { font-family: monospace, monospace !important }
  td, th { padding: 0 4px }
  button { font: inherit }
  [data-copy] { display: none }
</style>`;
/** What only the note's own syntax may make. */
const STRAY =
  '[data-tag], [data-wiki], .maths, .bad-maths, .callout, .properties, .absent, [data-image], [data-footnotes]';

let documents = [];

async function layOut(seeds: number[]): Promise<void> {
  document.head.innerHTML = SHEET + PAGE_STYLES;
  document.body.replaceChildren();
  documents = [];
  for (const seed of seeds) {
    const html = generatedHtml(seed);
    const markdown = htmlToMarkdown(SHEET + html);
    const [source, result] = [document.createElement('div'), await live(markdown)];
    source.innerHTML = html;
    document.body.append(source, result);
    documents.push({ seed, html, markdown, source, result });
  }
}

function differenceOf(was: Seen | undefined, is: Seen | undefined): string | undefined {
  if (!was || was.character !== is?.character) return `${was?.character} became ${is?.character}`;
  // Columns may become lines, and a list's letter is written before its words.
  const isApart = ({ joint }: Seen) => joint === 'gap' || joint === 'line';
  const mayDiffer =
    was.joint === 'gap' ||
    was.element.closest('td, th, [style*=grid], [style*=flex], ol[type], ol[style]');
  if (was.joint !== is.joint && !(isApart(was) && isApart(is) && mayDiffer)) {
    return `${was.joint} became ${is.joint}`;
  }
  // Punctuation may move out of an emphasis, and code has none within it.
  if (!was.look || !/[\p{L}\p{N}]/u.test(was.character) || is.element.closest('pre')) return;
  if (was.element.closest('code *')) return;
  if (was.look !== is.look) return `${was.look} became ${is.look}`;
  if (was.bold !== is.bold && !is.element.closest('h1, h2, h3, h4, h5, h6, th'))
    return 'boldness changed';
  const [from, to] = [was, is].map(({ element }) => element.closest('a')?.href);
  if (from && from !== to) return `the link to ${from} became ${to}`;
}

function copiedText(source: Element): string {
  getSelection().selectAllChildren(source);
  return getSelection().toString();
}

/** Our own reader puts a dot between cells, and leaves the backslash before a bar in their code. */
const withoutSpaces = (text: string) => text.replace(/[\s·]/g, '').replace(/\\+\|/g, '|');

const readersText = (markdown: string) =>
  Array.from(passagesOf(markdown), (it) => shownText(it)).join('\n');

function faultOf({ html, markdown, source, result }): string | undefined {
  const [was, is] = [laidOut(source), laidOut(result)];
  for (let at = 0; at < Math.max(was.length, is.length); at++) {
    const difference = differenceOf(was[at], is[at]);
    const before = was.slice(Math.max(0, at - 12), at + 1).map(({ character }) => character);
    if (difference) return `${difference}, at the end of ${before.join('')}`;
  }
  const stray = result.querySelector(STRAY);
  if (stray) return `text became ${stray.outerHTML}`;
  if (withoutSpaces(readersText(markdown)) !== withoutSpaces(result.textContent)) {
    return 'the editor and search read other words than the preview';
  }
  const choice = choosePasted(markdown, copiedText(source), SHEET + html);
  if (choice === 'unfaithful') return 'a paste of it raises a false alarm';
}

/** `markers` has the text that the browser drew before each `<li>` of the page. */
function faults(markers: string[]) {
  for (const [index, item] of document.querySelectorAll('li').entries()) {
    item.setAttribute('data-marker', markers[index]);
  }
  return documents.flatMap((laid) => {
    const fault = faultOf(laid);
    return fault ? { seed: laid.seed, fault, html: laid.html, markdown: laid.markdown } : [];
  });
}

Object.assign(window, { layOut, faults });

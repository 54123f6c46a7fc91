// Google Docs, which says everything with styled spans, inside one `<b>` that is not bold.
import {
  all,
  checkbox,
  create,
  fontOf,
  HEADINGS,
  isBlank,
  outermost,
  removeAll,
  runsOf,
  styleOf,
  textsIn,
  unwrap,
} from './elements';
import { renest } from './nest-lists';

const CODE_FONT = /monospace|\bmono\b|consolas|courier|source code/i;
/** Code is bare text, where these would run into a number or read as if they still held. */
const MORE_THAN_CODE = 'span:is([style*=super], [style*=sub], [style*=line-through])';
/** Docs puts these private characters around a code block. */
const BLOCK_EDGES = /[\uec02\uec03]/g;

function describe(item: HTMLElement) {
  if (item.matches('[role=checkbox]')) {
    const done = item.getAttribute('aria-checked') === 'true';
    removeAll(item, 'img[aria-roledescription=checkbox]');
    // The line through a finished item says no more than its tick.
    if (done) for (const run of all(item, 'span')) run.style.textDecoration = 'none';
    item.prepend(checkbox(item, done));
  }
  const [paragraph, ...more] = [...item.children].filter((child) => child.matches('p'));
  if (paragraph && more.length === 0) unwrap(paragraph);
  return {
    level: Number(item.getAttribute('aria-level')),
    numbering: styleOf(item, 'list-style-type'),
  };
}

const wordsIn = (element: Element) => textsIn(element).filter(({ data }) => data.trim());
const isCode = (text: Text) => CODE_FONT.test(fontOf(text.parentElement));

/** An empty line is a `br` between paragraphs. */
const isGap = (line: Element) => (line.matches('br') ? !line.closest('p, li') : isBlank(line));

function codeIn(line: HTMLElement): string {
  if (line.localName === 'br') return '';
  for (const lineBreak of all(line, 'br')) lineBreak.replaceWith('\n');
  return line.textContent.replaceAll('\u00a0', ' ');
}

/** Docs has only a font to say that something is code. */
function readCode(page: HTMLElement): void {
  // A whole text in a typewriter's face is a manuscript.
  if (wordsIn(page).every((text) => /courier/i.test(fontOf(text.parentElement)))) return;
  const isCodeLine = (line: Element) =>
    !isBlank(line) && !line.querySelector(`a, img, ${MORE_THAN_CODE}`);
  const lines = new Set(
    all(page, 'p[dir]').filter(
      (line) => isCodeLine(line) && !line.closest('td, li') && wordsIn(line).every(isCode),
    ),
  );
  for (const run of runsOf(all(page, 'p, br').filter((line) => lines.has(line) || isGap(line)))) {
    const code = run.slice(
      run.findIndex((line) => lines.has(line)),
      run.findLastIndex((line) => lines.has(line)) + 1,
    );
    code[0]?.before(create(page, 'pre', code.map(codeIn).join('\n')));
    for (const line of code) line.remove();
  }
  const spans = all(page, 'span').filter(
    (span) =>
      CODE_FONT.test(styleOf(span, 'font-family')) &&
      span.children.length === 0 &&
      !span.matches(MORE_THAN_CODE) &&
      !span.closest(`pre, code, ${HEADINGS}`),
  );
  for (const span of spans) {
    span.replaceWith(create(span, 'code', span.textContent));
  }
}

export function readGoogleDocs(root: HTMLElement): void {
  // Firefox puts the id on the first block, and has no `<b>`.
  if (!root.querySelector('[id^=docs-internal-guid]')) return;
  for (const wrapper of all(root, 'b[id^=docs-internal-guid]')) unwrap(wrapper);
  for (const text of textsIn(root)) text.data = text.data.replace(BLOCK_EDGES, '');
  readCode(root);
  const lists = outermost(root, 'ul, ol').filter((list) => list.querySelector('li[dir] > p[dir]'));
  for (const run of runsOf(lists)) renest(run, describe);
}

// Code as highlighters draw it: with line numbers, and its language in a class or a label.
import { languageOf } from '../read/code';
import { takeLabel } from './code-labels';
import { all, create, neighbour, outermost, retag, styleOf, textsIn } from './elements';

const GUTTERS =
  '.linenos, .lineno, .line-number, .linenumber, .ln, .lnt, .gutter, .hljs-ln-numbers, .cm-gutters';
const UNSELECTABLE = 'span[style*="user-select:none"], span[style*="user-select: none"]';

const isNumbers = ({ textContent }: Element) => /^[\d\s]+$/.test(textContent);

/** Whether the numbers are 1, 2, 3 and so on, however they are parted. */
function countsLines(text: string): boolean {
  const digits = text.replace(/\s/g, '');
  let counted = '';
  for (let line = 1; counted.length < digits.length; line++) counted += line;
  return digits !== '' && counted === digits;
}

const isWordyLine = (part: Element) => !isNumbers(part) && part.textContent.trim() !== '';

/** The next text in the block. */
function textAfter(part: Element, block: Element): string {
  const texts = part.ownerDocument.createTreeWalker(block, NodeFilter.SHOW_TEXT);
  texts.currentNode = textsIn(part).at(-1) ?? part;
  return texts.nextNode()?.nodeValue ?? '';
}

/** Only numbers ever go, as some sites give these names to the lines themselves. */
function removeLineNumbers(block: HTMLElement): void {
  const gutters = all(block, `${GUTTERS}, ${UNSELECTABLE}`).filter(isNumbers);
  // A line's number has its line after it. A line that is a number, such as a result, has not.
  const isLine = (part: Element) =>
    part.matches(GUTTERS) && /^(?:[ \t]*\n|$)/.test(textAfter(part, block));
  const hasLines = gutters.every(isLine) || all(block, GUTTERS).some(isWordyLine);
  for (const gutter of gutters) if (!hasLines || !isLine(gutter)) gutter.remove();
  const beside = all(block, 'div > span:first-child').filter(
    (span) => isNumbers(span) && neighbour(span, 'next')?.localName === 'div',
  );
  if (countsLines(beside.map(({ textContent }) => textContent).join(''))) {
    for (const number of beside) number.remove();
  }
}

/** The numbers are in a cell of their own, to the left of the code. */
function removeNumberCells(root: HTMLElement): void {
  for (const cell of new Set(all(root, 'td pre').map((block) => block.closest('td')))) {
    const numbers = cell && neighbour(cell, 'previous');
    if (!numbers || !isNumbers(numbers)) continue;
    // A table of inputs and outputs has other rows, if only its header.
    const isOnlyRow = cell.closest('table')?.rows.length === 1;
    const isGutter = isOnlyRow && numbers.querySelector('pre') && countsLines(numbers.textContent);
    if (isGutter || numbers.matches(GUTTERS)) numbers.remove();
  }
}

/** Code that is a block only by its style, or that is shown in an editor. */
function makeBlocks(root: HTMLElement): void {
  for (const editor of all(root, '.cm-editor')) {
    if (!editor.closest('pre') && editor.querySelector('.cm-content[data-language]')) {
      retag(editor, 'pre');
    }
  }
  for (const code of all(root, 'code[style*=white-space]')) {
    const keepsLines = /^pre/.test(
      styleOf(code, 'white-space') || styleOf(code, 'white-space-collapse'),
    );
    if (!keepsLines || !code.textContent.trim().includes('\n')) continue;
    if (code.closest('pre') || code.querySelector('pre')) continue;
    const block = create(code, 'pre');
    code.replaceWith(block);
    block.append(code);
  }
}

export function readCodeBlocks(root: HTMLElement): void {
  makeBlocks(root);
  removeNumberCells(root);
  for (const block of outermost(root, 'pre')) {
    const editor = block.querySelector<HTMLElement>('.cm-content');
    const stated = languageOf(block) || (editor?.dataset.language ?? '');
    const labelled = takeLabel(block, stated);
    removeLineNumbers(block);
    // On the block itself, as a clip may part it from the wrapper that states it.
    if (stated || labelled) block.dataset.language = stated || labelled;
  }
}

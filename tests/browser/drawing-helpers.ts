import type { Page } from '@playwright/test';
import type { EditorElement } from './harness';

export const lineWith = (page: Page, text: string | RegExp) =>
  page.locator('.CodeMirror-code .CodeMirror-line', { hasText: text });

export const selection = (page: Page) =>
  page.$eval('.CodeMirror', (it: EditorElement) => it.CodeMirror.getSelection());

/** The rest of the caret's line. */
export const afterCaret = (page: Page) =>
  page.$eval('.CodeMirror', ({ CodeMirror: cm }: EditorElement) =>
    cm.getLine(cm.getCursor().line).slice(cm.getCursor().ch),
  );

/** Where the browser has laid these words out, which CodeMirror may have measured otherwise. */
export function boxOf(page: Page, words: string) {
  return page.$eval(
    '.CodeMirror-code',
    (code, words) => {
      const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        const at = walker.currentNode.nodeValue!.indexOf(words);
        if (at < 0) continue;
        const range = new Range();
        range.setStart(walker.currentNode, at);
        range.setEnd(walker.currentNode, at + words.length);
        const { left, right, top, width, height } = range.getBoundingClientRect();
        return { left, right, top, width, y: top + height / 2 };
      }
      throw new Error(`The editor has not drawn "${words}" in one piece.`);
    },
    words,
  );
}

/**
 * Clicks the first part of every letter in view, and lists those where the caret went elsewhere
 * in the text or was drawn elsewhere. All in one task, so that no marks are revealed meanwhile.
 */
export function clickEveryLetter(page: Page) {
  return page.$eval('.CodeMirror', ({ CodeMirror: cm }: EditorElement) => {
    const letters = [];
    for (const [index, row] of document.querySelectorAll('.CodeMirror-code pre').entries()) {
      const line = cm.getViewport().from + index;
      const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
      for (let start = 0, node; (node = walker.nextNode());) {
        for (const { 0: letter, index } of node.nodeValue!.matchAll(/\p{L}/gu)) {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + 1);
          const { left, width, top, height } = range.getBoundingClientRect();
          const x = left + width * (/[\u0590-\u06ff]/.test(letter) ? 0.75 : 0.25);
          const y = top + height / 2;
          const isShown = width > 0 && row.contains(document.elementFromPoint(x, y));
          if (isShown && !node.parentElement!.closest('.cm-box')) {
            letters.push({ line, ch: start + index, x, y, width });
          }
        }
        start += node.parentElement!.matches('.cm-tab') ? 1 : node.nodeValue!.length;
      }
    }
    const wrong = letters.flatMap(({ line, ch, x, y, width }) => {
      const scrolled = cm.getScrollInfo().top;
      for (const type of ['mousedown', 'mouseup']) {
        const click = { clientX: x, clientY: y, detail: 1, bubbles: true, cancelable: true };
        document.elementFromPoint(x, y)!.dispatchEvent(new PointerEvent(type, click));
      }
      cm.scrollTo(null, scrolled);
      const at = cm.getCursor();
      const isDrawnThere = [...document.querySelectorAll('.CodeMirror-cursor')]
        .map((caret) => caret.getBoundingClientRect())
        .some(
          ({ left, top, bottom }) => Math.abs(left - x) < width / 2 + 3 && top < y && y < bottom,
        );
      if (at.line === line && at.ch === ch && isDrawnThere) return [];
      return `${cm.getLine(line).slice(ch, ch + 9)} (${line}:${ch}) gave ${at.line}:${at.ch}`;
    });
    return { clicked: letters.length, wrong };
  });
}

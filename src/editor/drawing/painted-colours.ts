// The highlighter arrives after the editor. Until then code keeps the colours that it had in the
// first paint's picture, or they would blink in every new tab.
import type { Editor } from 'codemirror';

/** Found as the app loads, because the picture has left the page when the editor is made. */
const paintedLines = [...document.querySelectorAll<HTMLElement>('.picture .code-line[data-line]')];

export const HUE = /\bcm-hue-\w+/;

/** Acts once, on the lines that still read as they were painted. */
export function keepPaintedColours(cm: Editor): void {
  for (const painted of paintedLines.splice(0)) {
    const line = Number(painted.dataset.line);
    const colours: [from: number, to: number, className: string][] = [];
    const walker = document.createTreeWalker(painted, NodeFilter.SHOW_TEXT);
    let text = '';
    for (let node; (node = walker.nextNode());) {
      const [from, parent] = [text.length, node.parentElement];
      // CodeMirror draws a tab as spaces, and some spaces as ones that do not break.
      text += parent?.matches('.cm-tab') ? '\t' : node.nodeValue?.replaceAll('\xa0', ' ');
      const hue = HUE.exec(parent?.className ?? '')?.[0];
      if (hue) colours.push([from, text.length, hue]);
    }
    if (text !== cm.getLine(line)) continue;
    for (const [from, to, className] of colours) {
      cm.markText({ line, ch: from }, { line, ch: to }, { className });
    }
  }
}

// Colours the code in view. The colours are marks, which move with the text, so a key costs no
// highlighting. They set nothing but colour, so no letter moves when they arrive.
import type { Editor, TextMarker } from 'codemirror';
import { tokensOf } from './code-tokens';
import { leadEnd } from './line-styles';
import { linesInView } from './lines-in-view';
import { blockAt, drawnBlockAt } from './markdown-mode';
import { HUE } from './painted-colours';
import type { Stretch } from './painting';

/** As in the preview: some of highlight.js's grammars slow down badly on long input. */
const LONGEST_HIGHLIGHTED = 20_000;
const PAUSE_MS = 150;

interface CodeBlock {
  /** The number of its first line of code. */
  first: number;
  language: string;
  /** Each line without its lead, and the length of that. */
  lines: [code: string, lead: number][];
}

/** The fenced block that a line of code is in, unless it is too long. */
function blockAround(cm: Editor, line: number): CodeBlock | undefined {
  let fence = line;
  for (let length = 0; fence >= 0 && blockAt(cm, fence).kind === 'code'; fence--) {
    if ((length += cm.getLine(fence).length + 1) > LONGEST_HIGHLIGHTED) return undefined;
  }
  if (fence < 0) return undefined;
  const info = cm.getLine(fence).slice(blockAt(cm, fence).start);
  const lines: CodeBlock['lines'] = [];
  for (let next = fence + 1, length = 0; next <= cm.lastLine(); next++) {
    const [text, block] = [cm.getLine(next), blockAt(cm, next)];
    if (block.kind !== 'code' || !block.fence) break;
    if ((length += text.length + 1) > LONGEST_HIGHLIGHTED) return undefined;
    const lead = leadEnd(text, block);
    lines.push([text.slice(lead), lead]);
  }
  return { first: fence + 1, language: /^[`~]+\s*(\S*)/.exec(info)?.[1] ?? '', lines };
}

export function colourCode(cm: Editor, signal: AbortSignal): void {
  const marksInNote = (): TextMarker[] =>
    cm.getAllMarks().filter((it) => HUE.test(it.className ?? ''));
  let marks = marksInNote();
  /** By language and source, for the blocks that were last in view. */
  let known = new Map<string, Stretch[][]>();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function wantedInView(): Map<string, [line: number, ...Stretch]> {
    const wanted = new Map<string, [number, ...Stretch]>();
    const before = known;
    known = new Map();
    const isFenced = (line: number) => {
      const { kind, fence } = drawnBlockAt(cm, line);
      return kind === 'code' && fence !== '';
    };
    const inView = new Set(linesInView(cm));
    for (let line of inView) {
      if (!isFenced(line)) continue;
      const { first, language, lines } = blockAround(cm, line) ?? { first: 0, lines: [] };
      const source = lines.map(([code]) => code).join('\n');
      const key = `${language}\n${source}`;
      const tokens = before.get(key) ?? tokensOf(source, language ?? '');
      known.set(key, tokens);
      for (; inView.delete(line) && isFenced(line); line++) {
        const lead = lines[line - first]?.[1] ?? 0;
        for (const [from, to, style] of tokens[line - first] ?? []) {
          const stretch: Stretch = [lead + from, lead + to, `cm-${style}`];
          wanted.set([line, stretch[0], line, stretch[1], stretch[2]].join(), [line, ...stretch]);
        }
      }
    }
    return wanted;
  }

  function colour(): void {
    clearTimeout(timer);
    timer = undefined;
    const wanted = wantedInView();
    const stale = new Set(
      marks.filter((mark) => {
        const at = mark.find();
        if (!at || !('from' in at)) return true;
        const { from, to } = at;
        return !wanted.delete([from.line, from.ch, to.line, to.ch, mark.className].join());
      }),
    );
    if (stale.size + wanted.size === 0) return;
    cm.operation(() => {
      for (const mark of stale) mark.clear();
      marks = marks.filter((mark) => !stale.has(mark));
      for (const [line, from, to, className] of wanted.values()) {
        // What is typed at the end of a word, string or comment keeps its colour until the pause.
        const options = { className, inclusiveRight: true };
        marks.push(cm.markText({ line, ch: from }, { line, ch: to }, options));
      }
    });
  }

  cm.on('change', () => {
    clearTimeout(timer);
    timer = setTimeout(colour, PAUSE_MS);
  });
  cm.on('swapDoc', () => {
    marks = marksInNote();
    clearTimeout(timer);
    timer = undefined;
  });
  cm.on('update', () => timer ?? colour());
  signal.addEventListener('abort', () => clearTimeout(timer));
  colour();
}

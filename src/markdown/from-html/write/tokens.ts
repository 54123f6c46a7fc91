// Turns the pieces of a line, each with its own look, into marks that open and close around them.
import { escapeMarkdown, linkTarget } from '../../../notes/syntax/plain-text';
import type { Line, Look, Piece } from '../content';

/** Where a line stands. A cell and a heading start no block, and a bar would end a cell. */
export type Place = 'paragraph' | 'heading' | 'cell';

export type Emphasis = 'strong' | 'em' | 'del' | 'mark';
export const EMPHASES: readonly Emphasis[] = ['del', 'mark', 'strong', 'em'];

export interface Token {
  /** `text` has yet to be escaped. The others are markdown. */
  kind: 'text' | 'markup' | 'maths' | 'emphasis';
  text: string;
  inLink?: boolean;
}

/** The two ends of an emphasis, as places among the tokens. Their text is not yet chosen. */
export interface Pair {
  emphasis: Emphasis;
  open: number;
  close: number;
}

interface Run {
  piece: Piece;
  /** `sup 0`, `link <address>` or an emphasis. Of two that are equally long, the first is outside. */
  formats: string[];
  isSpace: boolean;
}

const LONGEST_FORMULA = 4000;
const PLAIN_ADDRESS = /^https?:\/\/[^\s<>|\\`]+$/;

/** Enough backticks that none inside the code can close them. */
export function ticksAround(code: string, least: number): string {
  const runs = code.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((count, run) => Math.max(count, run.length + 1), least));
}

function formatsOf(look: Look): string[] {
  return [
    ...(look.shifts ?? []).map((shift, depth) => `${shift} ${depth}`),
    ...(look.href ? [`link ${look.href}`] : []),
    ...EMPHASES.filter((emphasis) => look[emphasis]),
  ];
}

/** Neighbours that look alike become one run, and the spaces at its ends runs of their own. */
function runsOf(line: Line): Run[] {
  const merged: Run[] = [];
  for (const piece of line) {
    const [last, formats] = [merged.at(-1), formatsOf(piece.look)];
    const isAlike =
      last?.formats.join() === formats.join() && !last.piece.look.code === !piece.look.code;
    if (isAlike && last.piece.kind === 'text' && piece.kind === 'text')
      last.piece.text += piece.text;
    else merged.push({ piece: { ...piece }, formats, isSpace: false });
  }
  const runs = merged.flatMap((run): Run[] => {
    const { piece } = run;
    if (piece.kind !== 'text') return [run];
    const text = piece.text.replaceAll('\u00a0', ' ');
    const from = text.length - text.trimStart().length;
    const to = Math.max(from, text.trimEnd().length);
    return [text.slice(0, from), text.slice(from, to), text.slice(to)].flatMap((part, index) =>
      part ? { ...run, piece: { ...piece, text: part }, isSpace: index !== 1 } : [],
    );
  });
  return runs.slice(
    runs.findIndex(({ isSpace }) => !isSpace),
    runs.findLastIndex(({ isSpace }) => !isSpace) + 1,
  );
}

function codeToken(code: string, place: Place, inLink: boolean): Token {
  // A backslash would undo the one that keeps a bar in its cell, an open `[[` hide the cell's end,
  // and a backtick a link's.
  const breaksCell = code.includes('\\|') || code.lastIndexOf('[[') > code.lastIndexOf(']]');
  if ((place === 'cell' && breaksCell) || (inLink && code.includes('`'))) {
    return { kind: 'text', text: code, inLink };
  }
  const ticks = ticksAround(code, 1);
  const gap = ticks.length > 1 ? ' ' : '';
  const text = place === 'cell' ? code.replaceAll('|', '\\|') : code;
  return { kind: 'markup', text: ticks + gap + text + gap + ticks };
}

function tokenOf({ piece, isSpace }: Run, place: Place, inLink: boolean): Token {
  switch (piece.kind) {
    case 'text':
      if (piece.look.code && !isSpace) return codeToken(piece.text, place, inLink);
      return { kind: 'text', text: piece.text, inLink };
    case 'image': {
      const alt = escapeMarkdown(piece.alt).replace(/^\^/, '\\^');
      const label = place === 'cell' ? alt.replaceAll('|', '\\|') : alt;
      return { kind: 'markup', text: `![${label}](${linkTarget(piece.address)})` };
    }
    case 'maths': {
      const tex = place === 'cell' ? piece.tex.replace(/(?<!\\)\|/g, '\\vert{}') : piece.tex;
      const endsEarly = /[`$\\]|<!--/.test(tex.replace(/\\./g, ''));
      if (endsEarly || tex.length > LONGEST_FORMULA) return codeToken(piece.tex, place, inLink);
      const mark = piece.display ? '$$' : '$';
      return { kind: 'maths', text: mark + tex + mark };
    }
    case 'footnote':
      return { kind: 'markup', text: `[^${piece.label}]` };
    case 'box':
      return { kind: 'text', text: piece.checked ? '[x]' : '[ ]', inLink };
  }
}

/** `pairs` has each emphasis after those that it holds. */
export function tokensOf(line: Line, place: Place): { tokens: Token[]; pairs: Pair[] } {
  const runs = runsOf(line);
  const tokens: Token[] = [];
  const pairs: Pair[] = [];
  const markup = (text: string) => tokens.push({ kind: 'markup', text });

  /** Where a format that starts at `from` ends: before any space, as a mark must touch a word. */
  function endOf(format: string, from: number, limit: number): number {
    const bridgesSpace = format === 'strong' || format === 'em';
    let end = from;
    for (let at = from, run; at < limit && (run = runs[at]); at++) {
      if (!run.formats.includes(format) && !(run.isSpace && bridgesSpace)) break;
      if (!run.isSpace) end = at + 1;
    }
    return end;
  }

  function wrap(format: string, from: number, to: number, open: string[]): void {
    const inner = () => nest(from, to, [...open, format]);
    const [name = '', href = ''] = format.split(/ (.*)/s);
    const emphasis = EMPHASES.find((known) => known === name);
    const only = to - from === 1 ? runs[from]?.piece : undefined;
    if (emphasis) {
      const start = tokens.push({ kind: 'emphasis', text: '' }) - 1;
      inner();
      pairs.push({ emphasis, open: start, close: tokens.push({ kind: 'emphasis', text: '' }) - 1 });
    } else if (name !== 'link') {
      markup(`<${name}>`);
      inner();
      markup(`</${name}>`);
    } else if (only?.kind === 'text' && only.text === href && PLAIN_ADDRESS.test(href)) {
      markup(`<${href}>`);
    } else {
      markup('[');
      inner();
      markup(`](${linkTarget(href)})`);
    }
  }

  /** The format that reaches furthest goes outside, which needs the fewest marks. */
  function nest(from: number, to: number, open: string[]): void {
    const inLink = open.some((format) => format.startsWith('link'));
    for (let at = from, run; at < to && (run = runs[at]);) {
      let [outer, end] = ['', at];
      for (const format of run.isSpace ? [] : run.formats) {
        const reach = open.includes(format) ? at : endOf(format, at, to);
        if (reach > end) [outer, end] = [format, reach];
      }
      if (outer) wrap(outer, at, end, open);
      else {
        const [last, token] = [tokens.at(-1), tokenOf(run, place, inLink)];
        // A formula is not read as one beside a dollar sign, or before a digit.
        const isCrowded =
          (token.kind === 'maths' && last?.text.endsWith('$')) ||
          (last?.kind === 'maths' && /^\d/.test(token.text));
        if (isCrowded) tokens.push({ kind: 'text', text: ' ' }, token);
        else if (last?.kind === 'text' && token.kind === 'text') last.text += token.text;
        else tokens.push(token);
      }
      at = Math.max(end, at + 1);
    }
  }

  nest(0, runs.length, []);
  return { tokens, pairs };
}

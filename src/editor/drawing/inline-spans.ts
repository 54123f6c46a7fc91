import { codeSpans, maskCode } from '../../notes/syntax/prose';
import { wikiLinkAt } from '../../notes/syntax/wiki-links';

/** A stretch of a line with a style, which is a class once `cm-` is put before it. */
export interface Span {
  from: number;
  to: number;
  style: string;
  /** How many characters at each end are markdown's marks. */
  marks?: [number, number];
  url?: string;
  title?: string;
}

const INLINE = new RegExp(
  [
    /(?<escape>\\[!-/:-@[-`{-~])/,
    /(?<aside>\[\^[^[\]\s]+\]|<!--.{0,500}?-->)/,
    /(?<opening>!?\[)(?:\\.|[^[\]\\]){0,500}(?<closing>\]\(<?(?<target>(?:[^()<>\s]|\([^()\s]*\)){0,2000})>?(?: "[^"]*")?\))/,
    /(?<wiki>\[(?=\[))/,
    /(?<url>\b(?:https?:\/\/|www\.)(?:[^\s<>()]|\([^\s<>()]*\))*(?:[^\s<>()?!.,:;*_~'"`\]]|\([^\s<>()]*\)))/,
    /\*+|_+|~~/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const WORD = /[\p{L}\p{N}]/u;

/** Pairs runs of `*`, `_` and `~~` within the line, in one pass. */
function emphasisPairer(line: string, spans: Span[]) {
  const open = new Map<string, number>();
  return (run: string, at: number) => {
    const end = at + run.length;
    const [before, after] = [line[at - 1] ?? ' ', line[end] ?? ' '];
    const closes = /\S/.test(before) && !(run[0] === '_' && WORD.test(after));
    const opens = /\S/.test(after) && !(run[0] === '_' && WORD.test(before));
    const marks = run.length === 3 ? [run.slice(1), run.slice(2)] : run.length < 3 ? [run] : [];
    // Of three stars, the mark that opened last closes first.
    marks.sort((a, b) => (open.get(b) ?? -1) - (open.get(a) ?? -1));
    for (const mark of marks) {
      const from = open.get(mark);
      if (closes && from !== undefined) {
        const style = mark === '~~' ? 'strikethrough' : mark.length === 2 ? 'strong' : 'em';
        spans.push({ from, to: at + mark.length, style, marks: [mark.length, mark.length] });
        open.delete(mark);
      } else if (opens) open.set(mark, at);
      at += mark.length;
    }
  };
}

/** The code, links and emphasis of one line. They may nest. */
export function inlineSpans(line: string): Span[] {
  const spans = codeSpans(line).map(([from, to]): Span => {
    const size = line.slice(from, to).search(/[^`]/);
    return { from, to, style: 'code', marks: [size, size] };
  });
  const prose = maskCode(line);
  const pairEmphasis = emphasisPairer(prose, spans);
  INLINE.lastIndex = 0;
  for (let match; (match = INLINE.exec(prose));) {
    const { escape, aside, opening, closing, target, wiki, url } = match.groups ?? {};
    const [from, to] = [match.index, INLINE.lastIndex];
    if (escape) spans.push({ from, to: from + 1, style: 'mark' });
    else if (aside) spans.push({ from, to, style: 'aside' });
    else if (url) spans.push({ from, to, style: 'link', url: url.replace(/^w/, 'https://w') });
    else if (opening && closing) {
      spans.push({ from, to, style: 'link', marks: [opening.length, closing.length], url: target });
    } else if (wiki) {
      const link = wikiLinkAt(line, from);
      if (!link) continue;
      INLINE.lastIndex = from + link.length;
      spans.push({ from, to: INLINE.lastIndex, style: 'link', marks: [2, 2], title: link.title });
    } else pairEmphasis(match[0], from);
  }
  return spans;
}

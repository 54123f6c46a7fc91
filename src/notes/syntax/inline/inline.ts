// The inline reader: what stands within a paragraph, heading or cell, in one pass from the left.
import { pairRuns, runOf, type EmphasisKind, type Run } from './emphasis';
import type { Callout } from '../callout';
import { matchAt } from '../line-cursor';
import { tagMayStart, tagNameAt } from './tag';
import { wikiLinkAt, type WikiLink } from './wiki-link';

type Meaning =
  | { kind: EmphasisKind | 'escape' | 'code' | 'comment' | 'footnote' }
  | { kind: 'maths'; display: boolean }
  | { kind: 'link' | 'image'; url: string }
  | ({ kind: 'callout' } & Callout)
  | { kind: 'wiki'; link: WikiLink }
  | { kind: 'tag' | 'html' | 'entity'; name: string };

/** `marks` says how many characters at each end are markdown's own. */
export type Span = Meaning & { from: number; to: number; marks: [number, number] };

/** Where a link leads, and the length of what follows its words. */
export interface LinkEnd {
  url: string;
  length: number;
}

/** Reads the end of `[words][label]` or `[label]`, at its first `]`, if the note defines the label. */
export type Definitions = (text: string, wordsFrom: number, at: number) => LinkEnd | undefined;

const STOP = /[\\`$<&#[\]*_~]|==|!\[|\b(?:https?:\/\/|www\.)(?=[a-zA-Z\d\xc0-\uffff])/g;
const ESCAPE = /\\[!-/:-@[-`{-~\n]/y;
const RUN = /`+|\*+|_+|~+|=+/y;
// As in Pandoc, so that prices are not maths. Code and comments bind more tightly.
const MATHS =
  /\$\$(?:\\[^]|(?!\$\$|<!--)[^\\`]){1,4000}\$\$(?!\d)|(?<!\$)\$(?!\s)(?:\\.|(?!<!--)[^\\$`\n]){1,4000}(?<!\s)\$(?!\d)/y;
/** From a price (`$5`, `$$`) over a tag, wiki link or address to another `$` is no formula. */
const NOT_MATHS = /^\$[\d$][^]*?(?:\s#\p{L}|\s\[\[[^[\]]+\]\]|:\/\/)/u;
const LITERAL_HTML_END = /<\/(?:a|code|pre)>/gi;
const AUTOLINK = /<(?:[a-z][a-z\d+.-]{1,31}:[^\s<>]*|([\w.+-]+@[a-z\d-]+\.[a-z\d.-]+))>/iy;
const HTML_TAG =
  /<(\/?)([a-z][a-z\d-]*)(?:\s+[a-z_:][\w.:-]*(?:\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'=<>`]+))?){0,50}\s*\/?>/iy;
const ENTITY = /&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/iy;
const FOOTNOTE = /\[\^[^[\]\s]+\]/y;
const ADDRESS = /[^\s()\\]*(?:(?:\\.|\([^\s()]*(?:\([^\s()]*\)[^\s()]*)?\))[^\s()\\]*){0,200}/;
const LINK_TITLE = /"(?:\\.|[^"\\]){0,999}"|'[^']{0,999}'|\([^()]{0,999}\)/;
const LINK_END = new RegExp(
  `\\]\\(\\s{0,9}(?:<([^<>\\n]*)>|(${ADDRESS.source}))(?:\\s{1,9}(?:${LINK_TITLE.source}))?\\s{0,9}\\)`,
  'y',
);
/** Only images nest, so more open brackets than this are text. */
const MOST_BRACKETS = 8;

/** An open `[` or `![`, with how many spans and runs came before it. */
interface Bracket {
  from: number;
  size: number;
  spans: number;
  runs: number;
}

function read(text: string, definitions?: Definitions): Span[] {
  const spans: Span[] = [];
  const runs: Run[] = [];
  let brackets: Bracket[] = [];
  /** Where marks end that a reader does not see, so that a tag may follow at once. */
  const markEnds = new Set<number>();
  let lastBackticks: Map<number, number> | undefined;
  let commentsClose = true;
  let highlightOpen = false;
  /** Inside `<a>`, `<code>` or `<pre>`, where there are no tags or links. */
  let inLiteralHtml = false;
  let lastLiteralEnd: number | undefined;

  /** This and the readers that it calls return where to go on, or nothing if it is only text. */
  function readAt(at: number): number | undefined {
    switch (text[at]) {
      case '\\':
        return matchAt(ESCAPE, text, at) ? add({ kind: 'escape' }, at, at + 2, 1, 0) : undefined;
      case '`':
        return code(at);
      case '$':
        return maths(at);
      case '<':
        return comment(at) ?? autolink(at) ?? html(at);
      case '&':
        return entity(at);
      case '#':
        return tag(at);
      case '!':
      case '[':
        return wikiLink(at) ?? footnote(at) ?? openBracket(at);
      case ']':
        return closeBracket(at);
      case 'h':
      case 'w':
        return bareAddress(at);
      default:
        return run(at);
    }
  }

  function add(meaning: Meaning, from: number, to: number, left = 0, right = left): number {
    spans.push({ from, to, marks: [left, right], ...meaning });
    return to;
  }

  function endOf(pattern: RegExp, at: number): number {
    return at + (matchAt(pattern, text, at)?.[0].length ?? 0);
  }

  function code(at: number): number {
    const size = endOf(RUN, at) - at;
    // Knowing which runs never close keeps the search for the closing one linear.
    lastBackticks ??= new Map(
      Array.from(text.matchAll(/`+/g), (run) => [run[0].length, run.index]),
    );
    if ((lastBackticks.get(size) ?? 0) <= at) return at + size;
    for (let end = at + size; ;) {
      const start = text.indexOf('`', end);
      end = endOf(RUN, start);
      if (end - start === size) return add({ kind: 'code' }, at, end, size);
    }
  }

  function maths(at: number): number | undefined {
    const to = endOf(MATHS, at);
    if (to === at || NOT_MATHS.test(text.slice(at, to))) return undefined;
    const display = text[at + 1] === '$';
    return add({ kind: 'maths', display }, at, to, display ? 2 : 1);
  }

  function comment(at: number): number | undefined {
    if (!commentsClose || !text.startsWith('<!--', at)) return undefined;
    const end = text.indexOf('-->', at + 2);
    commentsClose = end >= 0;
    if (end < 0) return undefined;
    markEnds.add(end + 3);
    return add({ kind: 'comment' }, at, end + 3);
  }

  function autolink(at: number): number | undefined {
    const [whole, email] = matchAt(AUTOLINK, text, at) ?? [];
    if (!whole) return undefined;
    const url = email ? `mailto:${email}` : whole.slice(1, -1);
    return add({ kind: 'link', url }, at, at + whole.length, 1);
  }

  function html(at: number): number | undefined {
    const [whole, slash, written = ''] = matchAt(HTML_TAG, text, at) ?? [];
    if (!whole) return undefined;
    const [name, to] = [written.toLowerCase(), at + whole.length];
    if (/^(?:a|code|pre)$/.test(name)) {
      lastLiteralEnd ??= [...text.matchAll(LITERAL_HTML_END)].at(-1)?.index ?? 0;
      // One that opens the text may end in a later paragraph. Any other with no end is only named.
      inLiteralHtml = !slash && (at === 0 || at < lastLiteralEnd);
    }
    markEnds.add(to);
    return add({ kind: 'html', name }, at, to);
  }

  function entity(at: number): number | undefined {
    const [whole = '', name] = matchAt(ENTITY, text, at) ?? [];
    return name ? add({ kind: 'entity', name }, at, at + whole.length) : undefined;
  }

  /** Whether one may start here is settled last, as it depends on how the marks before it pair. */
  function tag(at: number): number | undefined {
    const name = !inLiteralHtml && tagNameAt(text, at);
    if (!name) return undefined;
    const to = add({ kind: 'tag', name }, at, at + 1 + name.length);
    return /[\p{L}\p{N}/]/u.test(text.charAt(at - 1)) ? undefined : to;
  }

  function wikiLink(at: number): number | undefined {
    const link = !inLiteralHtml && wikiLinkAt(text, at);
    // The `!` of "Done![[Next]]" ends a sentence.
    if (!link || (link.embed && /[a-z\d!]/i.test(text.charAt(at - 1)))) return undefined;
    return add({ kind: 'wiki', link }, at, at + link.length, link.embed ? 3 : 2, 2);
  }

  function footnote(at: number): number | undefined {
    const to = endOf(FOOTNOTE, at);
    return to > at && text[to] !== '(' ? add({ kind: 'footnote' }, at, to) : undefined;
  }

  function openBracket(from: number): number | undefined {
    const size = text[from] === '!' ? 2 : 1;
    if (size === 2 && (wikiLinkAt(text, from + 1) || text[from + 2] === '^')) return undefined;
    brackets.push({ from, size, spans: spans.length, runs: runs.length });
    if (brackets.length > MOST_BRACKETS) brackets.shift();
    return from + size;
  }

  function linkEnd(wordsFrom: number, at: number): LinkEnd | undefined {
    const [inline, bracketed, bare = ''] = matchAt(LINK_END, text, at) ?? [];
    if (inline) return { url: bracketed ?? bare, length: inline.length };
    return definitions?.(text, wordsFrom, at);
  }

  function closeBracket(at: number): number | undefined {
    const bracket = brackets.pop();
    const end = bracket && linkEnd(bracket.from + bracket.size, at);
    if (!end) return undefined;
    // A link's words may be styled, but lead nowhere else.
    for (const span of spans.splice(bracket.spans)) {
      if (span.kind !== 'tag' && span.kind !== 'wiki' && span.kind !== 'link') spans.push(span);
    }
    pair(runs.splice(bracket.runs));
    const kind = bracket.size === 2 ? 'image' : 'link';
    brackets = brackets.filter(({ size }) => (kind === 'link') === (size === 2));
    return add({ kind, url: end.url }, bracket.from, at + end.length, bracket.size, end.length);
  }

  /** It ends before the punctuation of the sentence, and the marks, that it stands in. */
  function bareAddress(at: number): number {
    const stop = brackets.length > 0 ? /[\s<\]]|\*\*|~~|$/g : /[\s<]|\*\*|~~|$/g;
    let to = matchAt(stop, text, at)?.index ?? at;
    const whole = text.slice(at, to);
    let unopened = whole.split(')').length - whole.split('(').length;
    for (; ; to--) {
      const last = text.charAt(to - 1);
      if (highlightOpen && text.endsWith('==', to)) to--;
      else if (!(last === ')' ? unopened-- > 0 : `?!.,:;*_~'"`.includes(last))) break;
    }
    const url = text.slice(at, to).replace(/^w/, 'https://w');
    return inLiteralHtml ? to : add({ kind: 'link', url }, at, to);
  }

  function run(at: number): number {
    const to = endOf(RUN, at);
    const found = runOf(text, at, to);
    if (found) runs.push(found);
    if (found?.mark === '=') highlightOpen = found.opens && !(found.closes && highlightOpen);
    return to;
  }

  function pair(some: Run[]): void {
    pairRuns(some, (kind, from, to, size) => {
      add({ kind }, from, to, size);
      markEnds.add(from + size).add(to);
    });
  }

  for (let at = 0, stop; (stop = matchAt(STOP, text, at));) {
    at = readAt(stop.index) ?? stop.index + 1;
  }
  pair(runs);
  return spans
    .filter(({ kind, from }) => kind !== 'tag' || markEnds.has(from) || tagMayStart(text, from))
    .sort((a, b) => a.from - b.from || b.to - a.to);
}

/** The spans of a text in the order that they start, each before those that it holds. */
export function readInline(text: string, definitions?: Definitions): Span[] {
  return matchAt(STOP, text, 0) ? read(text, definitions) : [];
}

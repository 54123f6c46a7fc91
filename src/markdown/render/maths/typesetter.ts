import katex from 'katex';
import { causeOf } from '../../../base/errors';
import { toMathmlCore } from './mathml-core';

/** `work` is the number of tokens that it took. */
export type Typeset = ({ mathml: string } | { cause: string }) & { work: number };

const LONGEST_FORMULA = 10_000;
const MOST_TOKENS = 50_000;
/** What starting KaTeX costs, as tokens. */
const START = 20;
const LARGEST_EM = 30;

const DEFINES = /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-z])/i;
const NEW_COMMAND = /\\newcommand\s*(\{\s*\\[a-z]+\s*\}|\\[a-z]+)/gi;
/**
 * KaTeX makes as many columns as `alignat` is told to, even a billion. This finds a third digit in
 * the expanded tokens, where an argument has no braces and ends with `EOF`.
 */
const MANY_COLUMNS = /(?<!\\end)align(?:ed)?at\*?EOF(?!.{0,2}EOF).{3,}$/;

/** The part of KaTeX's macro expander that every token passes through. */
interface Expander {
  pushTokens(tokens: unknown[]): void;
  expandNextToken(): { text: string };
}

/**
 * KaTeX bounds how often macros expand, but not how much each brings: one that doubles its argument
 * fills the memory in 30 steps. A macro is the only way to reach the expander, to count there.
 */
function meter(spend: (tokens: number) => void): (context: object) => string {
  return (context) => {
    const expander = context as Expander;
    const { pushTokens, expandNextToken } = expander;
    let latest = '';
    expander.pushTokens = (tokens) => {
      spend(tokens.length);
      pushTokens.call(expander, tokens);
    };
    expander.expandNextToken = () => {
      spend(1);
      const token = expandNextToken.call(expander);
      latest = (latest + token.text.trim()).slice(-30);
      if (MANY_COLUMNS.test(latest)) throw new Error('This formula has too many columns');
      return token;
    };
    return '';
  };
}

function causeIn(error: unknown): string {
  if (error instanceof katex.ParseError) return error.rawMessage;
  // The call stack ran out. Firefox has a name of its own for that.
  const isDeep = error instanceof Error && /^(?:Range|Internal)Error$/.test(error.name);
  return isDeep ? 'This formula is nested too deeply' : causeOf(error);
}

/** The formulas of the last note drawn. A key changes at most one of them. */
let lastDrawn = new Map<string, Typeset>();

/** TeX to MathML for one note. A macro that a formula defines holds in those after it. */
export class Typesetter {
  private readonly macros: Record<string, string | object> = {};
  private readonly earlier = lastDrawn;
  private readonly drawn = (lastDrawn = new Map<string, Typeset>());
  private hasMacros = false;

  typeset(tex: string, display: boolean): Typeset {
    if (tex.length > LONGEST_FORMULA) {
      return { cause: 'This formula is longer than 10,000 characters', work: 0 };
    }
    // From here on the same TeX may mean something else.
    if ((this.hasMacros ||= DEFINES.test(tex))) return this.run(tex, display);
    const key = `${display} ${tex}`;
    const result = this.drawn.get(key) ?? this.earlier.get(key) ?? this.run(tex, display);
    this.drawn.set(key, result);
    return result;
  }

  private run(tex: string, displayMode: boolean): Typeset {
    let work = START;
    this.macros['\\flyleafMeter'] = meter((tokens) => {
      work += tokens;
      if (work > MOST_TOKENS) throw new Error('This formula grows too large to draw');
    });
    const render = (source: string) =>
      katex.renderToString(`\\flyleafMeter ${source}`, {
        displayMode,
        output: 'mathml',
        macros: this.macros,
        globalGroup: true,
        maxSize: LARGEST_EM,
        strict: 'ignore',
        trust: false,
      });
    try {
      // Notes often define `\R` or `\N`, which KaTeX has already and would refuse.
      const source = tex.replace(NEW_COMMAND, '\\providecommand$1{}\\renewcommand$1');
      let markup = render(source);
      // MathML breaks lines only in a table.
      if (markup.includes('linebreak="newline"')) {
        markup = render(`\\begin{gathered}${source}\n\\end{gathered}`);
      }
      return { mathml: toMathmlCore(markup, tex), work };
    } catch (error) {
      return { cause: causeIn(error), work };
    }
  }
}

// An inert document computes no styles, so they are read from what is written. A style sheet counts
// only with its simple rules, which is how word processors and their exports use one.

export type Style = Readonly<Record<string, string | undefined>>;
export type StyleOf = (element: Element) => Style;

const SIDES = ['top', 'right', 'bottom', 'left'];
const LOGICAL_SIDES: Record<string, string[] | undefined> = {
  inline: ['left', 'right'],
  'inline-start': ['left'],
  'inline-end': ['right'],
  block: ['top', 'bottom'],
  'block-start': ['top'],
  'block-end': ['bottom'],
};
const PIXELS = new Map(
  Object.entries({
    px: 1,
    pt: 4 / 3,
    pc: 16,
    in: 96,
    cm: 37.8,
    mm: 3.78,
    em: 16,
    rem: 16,
    ex: 8,
    ch: 8,
  }),
);
/** Stands for a length that only layout knows, such as `auto` or `var(--gap)`. */
const SOME_PIXELS = 8;
const SIMPLE_SELECTOR = /^(?:[a-z][a-z\d]*|(?:[a-z][a-z\d]*)?\.[\w-]+)$/i;
const LONGEST_SHEETS = 1_000_000;
/** The values by which a rule takes words away. */
const HIDING = new Map(
  Object.entries({
    display: /^none/,
    visibility: /^(?:hidden|collapse)/,
    ...Object.fromEntries(
      ['opacity', 'font-size', 'height', 'max-height'].map((name) => [name, /^0(?:\.0+)?[a-z%]*$/]),
    ),
  }),
);

/** A length in pixels, at the usual font size. */
export function pixels(length: string | undefined): number {
  if (!length) return 0;
  const [, number, unit = ''] = /^([-+]?[\d.]+)([a-z%]*)$/.exec(length) ?? [];
  if (!number) return /^(?:auto|var|calc|clamp|m(?:in|ax))\b/.test(length) ? SOME_PIXELS : 0;
  return Number(number) * (unit === '%' ? 0.16 : (PIXELS.get(unit) ?? 1)) || 0;
}

function withoutArguments(value: string): string {
  let depth = 0;
  return value.replace(/[()]|[^()]+/g, (part) => {
    if (part === '(') depth++;
    const kept = depth > 0 ? '' : part;
    if (part === ')') depth--;
    return kept;
  });
}

function parseStyle(declarations: string): Style {
  const style: Record<string, string | undefined> = Object.create(null);
  for (const declaration of declarations.toLowerCase().split(';')) {
    const colon = declaration.indexOf(':');
    const name = declaration.slice(0, Math.max(0, colon)).trim();
    const value = declaration
      .slice(colon + 1)
      .replace('!important', '')
      .trim();
    if (!name || !value) continue;
    const [, box, logical] = /^(margin|padding)(?:-((?:inline|block).*))?$/.exec(name) ?? [];
    if (!box) {
      style[name] = value;
      continue;
    }
    const values = withoutArguments(value).split(/\s+/);
    for (const [at, side] of (logical ? (LOGICAL_SIDES[logical] ?? []) : SIDES).entries()) {
      style[`${box}-${side}`] = values[at] ?? values[at - 2] ?? values[0];
    }
  }
  return style;
}

function* rulesOf(sheet: string) {
  const text = sheet.replace(/\/\*[^]*?(?:\*\/|$)|<!--|-->/g, '');
  let [depth, selectors, previous, from] = [0, '', '', 0];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    const before = text.slice(from, index);
    if (brace === '{') [depth, selectors] = [depth + 1, before.slice(before.lastIndexOf(';') + 1)];
    else {
      if (previous === '{') yield { selectors, style: parseStyle(before), nested: depth > 1 };
      depth = Math.max(0, depth - 1);
    }
    [previous, from] = [brace, index + 1];
  }
}

interface Rule {
  style: Style;
  /** Of two rules, the higher one wins. */
  rank: number;
}

/**
 * By selector. A property is left out if a rule that is not understood may set it too: beside
 * `.tab.open { display: block }`, obeying `.tab { display: none }` would lose words.
 */
function simpleRules(sheet: string) {
  const rules = new Map<string, Rule[]>();
  const contested = new Set<string>();
  /** By property, the selectors that are not understood and may show what another rule hides. */
  const showing = new Map([...HIDING.keys()].map((property) => [property, new Set<string>()]));
  let order = 0;
  for (const { selectors, style, nested } of rulesOf(sheet)) {
    for (const selector of selectors.split(',').map((written) => written.trim())) {
      if (!nested && SIMPLE_SELECTOR.test(selector)) {
        const key = selector.replace(/^\w+/, (tag) => tag.toLowerCase());
        const weight = Number(key.includes('.')) * 2 + Number(key[0] !== '.');
        const rule = { style, rank: weight * LONGEST_SHEETS + order++ };
        if (!rules.get(key)?.push(rule)) rules.set(key, [rule]);
      } else if (!/:(?:before|after|marker)/.test(selector)) {
        for (const [property, hides] of HIDING) {
          if (style[property] && !hides.test(style[property])) showing.get(property)?.add(selector);
        }
        const subject = selector.split(/[\s>+~]+/).at(-1) ?? '';
        for (const name of subject.match(/^\w+|[.#][\w-]+/g) ?? []) {
          for (const property in style) contested.add(`${name} ${property}`);
        }
      }
    }
  }
  for (const [key, alike] of rules) {
    const name = key.replace(/^\w+\./, '.');
    for (const rule of alike) {
      const sure = Object.entries(rule.style).filter(([it]) => !contested.has(`${name} ${it}`));
      rule.style = Object.fromEntries(sure);
    }
  }
  return { rules, showing };
}

function matchesAny(element: Element, selectors: Iterable<string>): boolean {
  for (const selector of selectors) {
    try {
      if (element.matches(selector)) return true;
    } catch {
      // A browser passes over a selector that it cannot read, too.
    }
  }
  return false;
}

/** A sheet for some screens only is as conditional as a rule inside `@media`. */
function textOfSheet(sheet: Element): string {
  const isForAll = /^(?:all|screen)?$/i.test(sheet.getAttribute('media')?.trim() ?? '');
  return isForAll ? sheet.textContent : `@media {${sheet.textContent}}`;
}

export function stylesOf(page: Document): StyleOf {
  const sheets = [...page.querySelectorAll('style:not([media*=print])')].filter(
    (sheet) => !sheet.closest('noscript'),
  );
  const text = sheets.map(textOfSheet).join('\n');
  const { rules, showing } = simpleRules(text.length > LONGEST_SHEETS ? '' : text);
  // A browser's clipboard repeats a few long styles on thousands of elements.
  const known = new Map<string, Style>();

  function compute(tag: string, classes: string, own: string): Style {
    const names = classes.split(/\s+/).flatMap((name) => [`.${name}`, `${tag}.${name}`]);
    const matched = [tag, ...names].flatMap((name) => rules.get(name) ?? []);
    const style = {};
    for (const rule of matched.sort((a, b) => a.rank - b.rank)) Object.assign(style, rule.style);
    return Object.assign(style, parseStyle(own));
  }

  const shown = new WeakMap<Element, Style>();

  /** Beside `.tabs .open { display: block }`, `.tab { display: none }` hides only some tabs. */
  function withoutDoubtfulHiding(element: Element, style: Style, own: string): Style {
    const hiding = [...HIDING].filter(([name, hides]) => hides.test(style[name] ?? ''));
    if (hiding.length === 0) return style;
    let sure = shown.get(element);
    if (!sure) {
      const stated = parseStyle(own);
      const doubtful = hiding.filter(
        ([name]) => !stated[name] && matchesAny(element, showing.get(name) ?? []),
      );
      sure = { ...style, ...Object.fromEntries(doubtful.map(([name]) => [name, undefined])) };
      shown.set(element, sure);
    }
    return sure;
  }

  return (element) => {
    const own = element.getAttribute('style') ?? '';
    const [tag, classes] = rules.size
      ? [element.localName, element.getAttribute('class') ?? '']
      : ['', ''];
    const key = rules.size ? `${tag}\0${classes}\0${own}` : own;
    let style = known.get(key);
    if (!style) known.set(key, (style = compute(tag, classes, own)));
    return rules.size ? withoutDoubtfulHiding(element, style, own) : style;
  };
}

// Chat pages and manuals put a bar above their code, with its language and a button to copy it.
// The bar may be inside the `<pre>` or before it.
import { oneLine } from '../../../notes/syntax/plain-text';
import { all, create, neighbour, removeAll } from './elements';

const BUTTONS = 'button, [role=button], clipboard-copy';
const LANGUAGES = new Set(
  `bash bat c c# c++ clojure cmd console cpp csharp css csv dart diff dockerfile elixir env erlang
  go graphql groovy haskell hcl html http ini java javascript js json jsx julia kotlin latex less
  lisp lua makefile markdown matlab md mermaid nginx objective-c perl php plaintext powershell py
  python r ruby rust scala scss sh shell sql svelte swift text toml ts tsx txt typescript vba vue
  xml yaml yml zsh`.split(/\s+/),
);
/** How many wrappers may lie between the code and its bar. */
const MOST_WRAPPERS = 5;
const LONGEST_BAR = 200;

function labelIn(bar: Element): string {
  const copy = bar.cloneNode(true) as Element;
  removeAll(copy, `${BUTTONS}, svg, style`);
  return bar.matches(BUTTONS) ? '' : oneLine(copy.textContent);
}

const hasButton = (bar: Element) => bar.matches(BUTTONS) || bar.querySelector(BUTTONS) !== null;

/** Takes a bar away if it says only the language, and gives that. */
function takeLanguage(bar: Element, stated: string): string | undefined {
  const label = labelIn(bar).toLowerCase();
  if (label && label !== stated && !LANGUAGES.has(label)) return undefined;
  bar.remove();
  return label;
}

/** The blocks that come before the code in its `<pre>`. */
function barsInside(block: HTMLElement): HTMLElement[] {
  const [code, ...more] = all(block, '.cm-content, code').filter(
    (part) => !part.parentElement?.closest('.cm-content') && !part.querySelector('.cm-content'),
  );
  // Where each line is a `code`, or there is none, a bar is known by its name.
  const bars = all(block, 'div[class*=header]').filter(hasButton).slice(0, 1);
  if (!code || more.length > 0 || bars.some((bar) => !bar.contains(code))) return bars;
  const before: HTMLElement[] = [];
  for (let part: HTMLElement | null = code; part && part !== block; part = part.parentElement) {
    for (let bar = neighbour(part, 'previous'); bar; bar = neighbour(bar, 'previous')) {
      if (bar.localName === 'div') before.push(bar);
    }
  }
  return before;
}

function takeLabelBefore(block: HTMLElement, stated: string): string | undefined {
  let wrapper = block;
  for (let depth = 0; depth < MOST_WRAPPERS; depth++) {
    const after = neighbour(wrapper, 'next');
    if (after && hasButton(after) && /^copy\b/i.test(after.textContent.trim())) {
      if (after.textContent.length < LONGEST_BAR && !labelIn(after)) after.remove();
    }
    const bar = neighbour(wrapper, 'previous');
    if (bar?.textContent.trim()) {
      if (!bar.matches('div[class], span[class], button') || bar.querySelector('pre, p, img'))
        break;
      if (bar.textContent.length > LONGEST_BAR) break;
      // A line of prose that happens to be "Go" or "Text" has none of these signs.
      const isBar =
        hasButton(bar) || /code|lang/.test(bar.className) || labelIn(bar).toLowerCase() === stated;
      const isTabs = !labelIn(bar) && !/^copy\b/i.test(bar.textContent.trim());
      return isBar && !isTabs ? takeLanguage(bar, stated) : undefined;
    }
    if (!wrapper.parentElement?.matches('div') || wrapper.previousSibling?.nodeValue?.trim()) break;
    wrapper = wrapper.parentElement;
  }
  return undefined;
}

/**
 * Takes the bar away from a block, and gives the language that it names. Any other words in it,
 * such as a file's name, stay above the code.
 */
export function takeLabel(block: HTMLElement, stated: string): string {
  let language: string | undefined;
  for (const bar of barsInside(block)) {
    const named = takeLanguage(bar, stated);
    language ||= named;
    if (named !== undefined || !hasButton(bar)) continue;
    block.before(create(block, 'p', labelIn(bar)));
    bar.remove();
  }
  removeAll(block, 'button');
  return language || takeLabelBefore(block, stated) || '';
}

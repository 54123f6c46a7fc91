import type { Block } from '../content';
import { arrangementOf, isAbsent, isBlock, isElement, isText, WORD_GAP, WORDLESS } from './layout';
import { pixels, type StyleOf } from './styles';

const LANGUAGE_CLASS =
  /(?:^|\s)(?:language-|lang-|highlight-(?:source-|text-)?|brush:\s*)([\w+#-]+)/;
const NO_LANGUAGE = /^(none|default|text|plain|plaintext|auto|override)$/;
/** A fence has no raised text, and `10^8` is how code says it. */
const SHIFT_SIGNS = new Map(Object.entries({ sup: '^', super: '^', sub: '_' }));

export function languageOf(block: Element): string {
  const { parentElement } = block;
  for (const element of [
    block.querySelector('code'),
    block,
    parentElement,
    parentElement?.parentElement,
  ]) {
    const name =
      element?.getAttribute('data-language') ??
      element?.getAttribute('data-lang') ??
      LANGUAGE_CLASS.exec(element?.getAttribute('class') ?? '')?.[1];
    if (name && /^[\w+#-]+$/.test(name)) return NO_LANGUAGE.test(name) ? '' : name.toLowerCase();
  }
  return '';
}

/** Highlighters break lines with elements, which `textContent` would run together. */
function textOf(block: Element, styleOf: StyleOf): string {
  const parts: string[] = [];
  let pending = '';
  function add(text: string) {
    if (!text) return;
    const [last = '\n', first = ''] = [parts.at(-1)?.at(-1), text[0]];
    const isParted = pending === '\n' ? last === '\n' || first === '\n' : /\s/.test(last + first);
    parts.push(isParted ? text : pending + text);
    pending = '';
  }

  function read(parent: Element) {
    const arrangement = arrangementOf(styleOf(parent));
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (isText(node)) add(node.data);
      if (!isElement(node)) continue;
      const [tag, style] = [node.localName, styleOf(node)];
      if (isAbsent(node, style) || WORDLESS.has(tag) || style.visibility === 'hidden') continue;
      if (tag === 'br') {
        // After a block, it is a blank line of its own.
        if (pending === '\n' && parts.at(-1)?.at(-1) !== '\n') parts.push('\n');
        add('\n');
        continue;
      }
      const inRow = arrangement.endsWith('row') || tag === 'td' || style.display === 'table-cell';
      const isLine = !inRow && (arrangement !== 'flow' || isBlock(node, style));
      const part = (side: string) => {
        if (isLine) pending = '\n';
        else if (inRow || pixels(style[`margin-${side}`]) >= WORD_GAP) pending ||= ' ';
      };
      part('left');
      add(SHIFT_SIGNS.get(tag) ?? SHIFT_SIGNS.get(style['vertical-align'] ?? '') ?? '');
      read(node);
      part('right');
    }
  }

  read(block);
  return parts.join('');
}

export function readCode(block: Element, styleOf: StyleOf): Block | undefined {
  const lines = textOf(block, styleOf).replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  const text = lines.replace(/^\n+/, '').trimEnd();
  return text ? { kind: 'code', language: languageOf(block), text } : undefined;
}

// Frozen, as release 1 had it: a change here makes a repeated import add copies. See ../identity.ts.
import type TurndownService from 'turndown';
import { linkTarget, oneLine } from '../../../../notes/syntax/plain-text';

const LANGUAGE_CLASS =
  /(?:^|\s)(?:language-|lang-|highlight-(?:source-|text-)?|brush:\s*)([\w+#-]+)/;
const NO_LANGUAGE = /^(none|default|text|plain|plaintext|auto|override)$/;

function languageOf(block: HTMLElement): string {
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

/** Enough backticks that none inside the code can close them. */
function ticksAround(code: string, least: number): string {
  const runs = code.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((count, run) => Math.max(count, run.length + 1), least));
}

/** Marks cannot span blocks, so each line gets its own, inside any heading or list marker. */
function markLines(content: string, mark: (line: string) => string): string {
  if (/^(```|\| )/m.test(content)) return content;
  return content.replace(
    /^((?:[ >]|#+ |- |\d+\. )*)(.*\S)?/gm,
    (_line, marker: string, text?: string) => marker + (text ? mark(text) : ''),
  );
}

function emphasis(tags: string, mark: string): TurndownService.Rule {
  return {
    filter: (node) => node.matches(tags),
    replacement: (content, node) =>
      node.parentElement?.closest(`${tags}, code`)
        ? content
        : markLines(content, (line) => mark + line + mark),
  };
}

function listItem(): TurndownService.Rule {
  const counts = new WeakMap<Element, number>();
  const markerIn = (list: Element | null) => {
    if (!list?.matches('ol')) return '- ';
    const start = Number.parseInt(list.getAttribute('start') ?? '');
    const number = counts.get(list) ?? (start >= 0 ? start : 1);
    counts.set(list, number + 1);
    return `${number}. `;
  };
  return {
    filter: 'li',
    replacement(content, node) {
      if (!content.trim()) return '';
      const marker = markerIn(node.parentElement);
      const text = content.trim().replace(/^(\[[ x]\])\s+/, '$1 ');
      return `\n${marker}${text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`)}\n`;
    },
  };
}

export function addRules(service: TurndownService): void {
  const rules: Record<string, TurndownService.Rule> = {
    strong: emphasis('strong, b', '**'),
    emphasis: emphasis('em, i', '*'),
    deleted: emphasis('del, s, strike', '~~'),
    list: {
      filter: ['ul', 'ol'],
      replacement(content, node) {
        const items = content.trim();
        // Only a list that starts with a bullet or with 1 may follow a line of text directly.
        const tight = node.parentElement?.matches('li') && /^(-|1\.) /.test(items);
        return `${tight ? '\n' : '\n\n'}${items}\n\n`;
      },
    },
    listItem: listItem(),
    escaped: { filter: (node) => node.matches('escaped-mark'), replacement: (mark) => `\\${mark}` },
    heading: {
      filter: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'],
      replacement(content, node) {
        const text = oneLine(content);
        return text && `\n\n${'#'.repeat(Number(node.nodeName[1]))} ${text}\n\n`;
      },
    },
    inlineCode: {
      filter: (node) => node.matches('code, kbd, samp, tt'),
      replacement(content, node) {
        if (node.querySelector('pre')) return content;
        const code = oneLine(node.textContent);
        const ticks = ticksAround(code, 1);
        const gap = ticks.length > 1 ? ' ' : '';
        return code && ticks + gap + code + gap + ticks;
      },
    },
    codeBlock: {
      filter: 'pre',
      replacement(_content, node) {
        const code = node.textContent.replace(/^\n+/, '').trimEnd();
        const fence = ticksAround(code, 3);
        return `\n\n${fence}${languageOf(node)}\n${code}\n${fence}\n\n`;
      },
    },
    link: {
      filter: (node) => node.matches('a[href]'),
      replacement(content, node) {
        const href = node.getAttribute('href') ?? '';
        // The sign that sites put beside a heading to link to it.
        if (href.includes('#') && /^\\?[#¶§🔗\u200b]$/u.test(content)) return '';
        return markLines(content, (line) => `[${line}](${linkTarget(href)})`);
      },
    },
    image: {
      filter: 'img',
      replacement(_content, node) {
        const description = service.escape(oneLine(node.getAttribute('alt') ?? ''));
        return `![${description}](${linkTarget(node.getAttribute('src') ?? '')})`;
      },
    },
    ownLine: { filter: ['summary', 'details'], replacement: (content) => `\n\n${content}\n\n` },
  };
  for (const [name, rule] of Object.entries(rules)) service.addRule(name, rule);
}

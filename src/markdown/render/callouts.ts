import type { Callout } from '../../notes/syntax/callout';
import { iconHtml } from './markup';

const CIRCLE = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';

/** The types that share a look, with its colour in blocks.css and the strokes of its icon. */
const LOOKS: [types: string, colour: string, icon: string][] = [
  ['note', 'blue', 'M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4'],
  ['info', 'blue', `${CIRCLE}M12 11v5M12 8v0`],
  ['todo', 'blue', `${CIRCLE}M8.5 12l2.5 2.5 4.5-5`],
  ['abstract summary tldr', 'teal', 'M5 3h14v18H5zM9 8h6M9 12h6M9 16h3'],
  ['tip hint', 'teal', 'M9 17c0-3-3-4-3-8a6 6 0 0 1 12 0c0 4-3 5-3 8zM10 21h4'],
  ['important', 'purple', 'M4 4h16v13H11l-4 4v-4H4zM12 7.5v3M12 13.5v0'],
  ['success check done', 'green', 'M4 13l5 5L20 7'],
  ['question help faq', 'amber', `${CIRCLE}M9.5 9.5a2.5 2.5 0 1 1 2.5 3v1M12 16.5v0`],
  ['warning attention', 'amber', 'M12 4l10 16H2zM12 10v4M12 17v0'],
  ['caution', 'red', 'M8 3h8l5 5v8l-5 5H8l-5-5V8zM12 8v5M12 16v0'],
  ['failure fail missing', 'red', 'M6 6l12 12M18 6L6 18'],
  ['danger error', 'red', 'M13 3L4 14h7l-1 7 10-11h-7z'],
  ['bug', 'red', 'M7 9h10v6a5 5 0 0 1-10 0zM9 9V7a3 3 0 0 1 6 0v2M3 12h4m10 0h4M4 19l3-2m10 0l3 2'],
  ['example', 'purple', 'M9 6h11M9 12h11M9 18h11M4 6v0M4 12v0M4 18v0'],
  ['quote cite', 'grey', 'M10 12H4V6h6v7q0 4-5 5M20 12h-6V6h6v7q0 4-5 5'],
];
const CHEVRON = 'M9 6l6 6-6 6';

function labelOf(type: string): string {
  if (type === 'faq' || type === 'tldr') return type.toUpperCase();
  return type.replace(/[-_]/g, ' ').replace(/^./u, (first) => first.toUpperCase());
}

/** `title` and `body` are HTML. With no title the type is shown, and an unknown type looks like a note. */
export function calloutHtml({ type, fold }: Callout, title: string, body: string): string {
  const [, colour, icon = ''] =
    LOOKS.find(([types]) => types.split(' ').includes(type)) ?? LOOKS[0] ?? [];
  const words = title.trim()
    ? `<span>${title}</span>`
    : `<span class="type">${labelOf(type)}</span>`;
  const heading = iconHtml(icon) + words;
  const content = body && `<div class="callout-body">${body}</div>`;
  const look = `class="callout ${colour}"`;
  if (!fold || !body) {
    return `<div ${look} role="note"><div class="callout-title">${heading}</div>${content}</div>`;
  }
  const summary = `<summary class="callout-title">${heading}${iconHtml(CHEVRON)}</summary>`;
  return `<details ${look}${fold === '+' ? ' open' : ''}>${summary}${content}</details>`;
}

// What the popup and the clipper add to a note, and where.
import { blockLines } from './block-lines';
import { escapeMarkdown, markdownLink, oneLine } from './plain-text';
import type { Splice } from '../splice';

export const INBOX_TITLE = 'Inbox';
/** Two devices merge their Inboxes into one heading only while this stays the same. */
export const INBOX_OPENING = `# ${INBOX_TITLE}\n`;

export interface Source {
  title: string;
  url: string;
}

const LIST_ITEM = /^\s*[-*+] /;

/** The mark that closes a code fence which is still open at the end, and would take in more. */
function missingClose(text: string): string {
  let close = '';
  // A fence or comment inside a list or a quote ends with it.
  for (const { block } of blockLines(text)) {
    const mark = block.kind === 'comment' && block.open ? '-->' : block.fence;
    close = block.containers.length > 0 ? '' : mark;
  }
  return close;
}

/** What has to follow `text` for more to stand on its own, after so many line breaks. */
function gapAfter(text: string, lineBreaks: 1 | 2): string {
  const present = /\n{0,2}$/.exec(text.slice(-2))?.[0].length ?? 0;
  const close = missingClose(text);
  if (close) return `${present ? '' : '\n'}${close}\n\n`;
  return text ? '\n'.repeat(Math.max(0, lineBreaks - present)) : '';
}

/**
 * Adds a block after a blank line, or an item to the list that ends the note. It ends with its
 * own line break, so that blocks which two devices add while apart do not run together.
 */
export function appendBlock(text: string, block: string): Splice[] {
  const body = text.trimEnd();
  const lastLine = body.slice(body.lastIndexOf('\n') + 1);
  const gap = gapAfter(text, LIST_ITEM.test(block) && LIST_ITEM.test(lastLine) ? 1 : 2);
  return [{ at: text.length, remove: 0, insert: `${gap}${block}\n` }];
}

/** Ends the note with a blank line, so that what is typed there joins nothing above it. */
export function roomToWrite(text: string): Splice[] {
  const insert = gapAfter(text, 2);
  return insert ? [{ at: text.length, remove: 0, insert }] : [];
}

/** The user's own line keeps its markdown, except an opening that would swallow later lines. */
export function typedLine(typed: string): string {
  return oneLine(typed).replace(/^(```|~~~|<|>|\$\$(?!.*\$\$))/, '\\$1');
}

export function taskLine(typed: string): string {
  return `- [ ] ${oneLine(typed).replace(/^([-*+] )?(\[ ?\] )?/, '')}`;
}

const hostOf = (url: string) => new URL(url).host.replace(/^www\./, '');

export function readLaterLine({ title, url }: Source, minutes?: number): string {
  return `- [ ] ${markdownLink(title, url)}${minutes ? ` · ${minutes} min read` : ''}`;
}

export function savedLinkLine(link: Source, page?: Source): string {
  const from = page
    ? ` · from ${markdownLink(oneLine(page.title) || hostOf(page.url), page.url)}`
    : '';
  return `- ${markdownLink(link.title, link.url)}${from}`;
}

/** The title and source that open a page's note and a clipped article. */
export function pageOpening({ title, url }: Source, credits: string[] = []): string {
  const heading = escapeMarkdown(oneLine(title) || hostOf(url));
  const details = credits.map(oneLine).filter(Boolean).map(escapeMarkdown);
  return `# ${heading}\n\n${[markdownLink(hostOf(url), url), ...details].join(' · ')}\n`;
}

/** Whether a note opens with a web page's title and source, as `pageOpening` writes them. */
export function opensLikePage(text: string): boolean {
  const [, label, address = ''] = /^# .*\n\n\[(.+?)\]\((https?:\/\/[^/\s)]+)/.exec(text) ?? [];
  return URL.canParse(address) && label === escapeMarkdown(hostOf(address));
}

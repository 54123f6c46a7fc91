import { causeOf } from '../../base/errors';
import { placeCopiedList } from '../../markdown/from-html/copied-list';
import { bytesOfDataUrl, EMBEDDED_IMAGE } from '../../markdown/from-html/data-url';
import { htmlToMarkdown } from '../../markdown/from-html/html-to-markdown';
import { choosePasted, refuseIfSlow } from '../../markdown/from-html/pasted';
import { isWordBullet } from '../../markdown/from-html/sources/word-lists';
import { addressOf } from '../../notes/pictures/file-name';
import type { PictureSource } from '../../notes/pictures/source';
import { escapeMarkdown, oneLine } from '../../notes/syntax/plain-text';
import { exceedsNoteLimit, NOTE_LIMIT_LABEL } from '../../notes/text';

const MOST_NAMED = 3;
const LONG_HTML = 200_000;
const OUT_OF_REACH =
  'The clipboard did not hold every picture of that text. Copy each by itself, or use Insert image.';
const UNFAITHFUL = 'Pasted as plain text, because its formatting would have changed the words.';

/** Code editors and terminals offer HTML too, but only colour; their plain text is the better one. */
const isOnlyColoured = (html: string) =>
  /font-family:[^;>]*(?:mono|courier|consolas|menlo)/i.test(html) &&
  /white-space:\s*pre/i.test(html) &&
  !/<(?:a|b|blockquote|code|del|em|h[1-6]|i|img|li|p|pre|s|strong|su[bp]|table)[\s>]/i.test(html);

/** Gives each embedded image an address that stands for it until it is known to be in the markdown. */
function takeOutEmbedded(root: HTMLElement, prefix: string) {
  return [...root.querySelectorAll(`${EMBEDDED_IMAGE}:not([srcset])`)].map((image, at) => {
    const [url, alt] = [image.getAttribute('src') ?? '', oneLine(image.getAttribute('alt') ?? '')];
    const width = /^[1-9]\d{1,3}$/.exec(image.getAttribute('width') ?? '');
    image.setAttribute('src', prefix + at);
    image.setAttribute('alt', (alt || 'image') + (width ? `|${width[0]}` : ''));
    return { url, alt };
  });
}

/**
 * `markdown` keeps the spaces around `plain`, and is empty if it would be no better. Its pictures
 * are stored by then; `problems` names those that could not be, which leave only their words.
 */
export async function convertPasted(
  html: string,
  plain: string,
  source?: Pick<PictureSource, 'add'>,
) {
  if (plain && isOnlyColoured(html)) return { markdown: '', problems: [] };
  refuseIfSlow(html);
  const problems = new Set<string>();
  const prefix = `embedded-${Math.random().toString(36).slice(2)}-`;
  let images: { url: string; alt: string }[] = [];
  const draft = htmlToMarkdown(html, {
    prepare(root) {
      images = takeOutEmbedded(root, prefix);
      placeCopiedList(root, plain);
      const absent = [...root.querySelectorAll('img[src^="blob:" i], img[src^="file:" i]')];
      if (absent.some((image) => !isWordBullet(image))) problems.add(OUT_OF_REACH);
    },
  });
  if (exceedsNoteLimit(draft)) throw new Error(`It would be more than ${NOTE_LIMIT_LABEL}.`);
  // Converting and checking take about as long as each other, and keys should not wait for both.
  if (html.length > LONG_HTML) await new Promise((resume) => setTimeout(resume));
  const choice = choosePasted(draft, plain, html);
  if (choice === 'unfaithful') return { markdown: '', problems: [UNFAITHFUL] };
  if (choice === 'plain') return { markdown: '', problems: [...problems] };

  const link = new RegExp(String.raw`!\[((?:\\.|[^\]\\])*)\]\(${prefix}(\d+)\)`, 'g');
  const finals = new Map<string, string>();
  for (const [whole, words, at] of draft.matchAll(link)) {
    const { url = '', alt = '' } = images[Number(at)] ?? {};
    try {
      if (!source) throw new Error('Pictures cannot be stored here.');
      const file = await source.add(bytesOfDataUrl(url), alt || undefined);
      finals.set(whole, `![${words}](${addressOf(file)})`);
    } catch (error) {
      problems.add(`A picture was left out. ${causeOf(error)}`);
      finals.set(whole, escapeMarkdown(alt));
    }
  }

  const converted = draft.replace(link, (whole) => finals.get(whole) ?? '').trim();
  const [before, after] = [/^ /.test(plain) ? ' ' : '', /[ \n]$/.exec(plain)?.[0] ?? ''];
  const markdown = before + converted + after;
  return {
    markdown: converted && markdown !== plain ? markdown : '',
    problems: [...problems].slice(0, MOST_NAMED),
  };
}

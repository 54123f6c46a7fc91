// The lists that an export adds of its own contents. Their names and words follow the account's
// language, so they are known by their place and their markup.
import { namedAsHtml } from '../files/file-kinds';
import type { Reading } from '../files/file-set';
import { decoded, joinPath, SCHEME } from '../files/paths';
import { extensionOf, folderOf, nameOf } from '../files/source-file';
import { notionPageOf } from './notion';

const TAKEOUT_MARKUP = /<h1 class="data-folder-name" data-english-name=/;
const NOTION_MARKUP = /<body>\s*<ul id="id::[\da-f-]{36}"/;
const AT_TOP_OF_TAKEOUT = /(^|\/)Takeout( ?\(?\d+\)?)?\/[^/]+$/;

/** Keep's notes are JSON, and so have been read before any page or text. */
const hasKeepNotesUnder = (folder: string, { findings }: Reading) =>
  findings.notes.some(({ name, path }) => path.startsWith('keep/') && name.startsWith(folder));

function isTakeoutIndex(html: string, reading: Reading): boolean {
  const { label } = reading.file;
  if (TAKEOUT_MARKUP.test(html)) return true;
  if (!AT_TOP_OF_TAKEOUT.test(label)) return false;
  const folder = folderOf(label);
  return reading.files.allIn(folder).length === 1 && hasKeepNotesUnder(folder, reading);
}

/** Under one heading at most, it has nothing but links, and they lead to every page beside it. */
function onlyListsTheRest(html: string, { file, files }: Reading): boolean {
  if (notionPageOf(file.path) || !/<a\s/i.test(html)) return false;
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  const links = [...body.querySelectorAll('a[href]')];
  const hrefs = links.map((link) => link.getAttribute('href') ?? '');
  body.querySelector('h1, h2, h3')?.remove();
  for (const part of [...links, ...body.querySelectorAll('script, style')]) part.remove();
  if (/[\p{L}\p{N}]/u.test(body.textContent) || body.querySelector('img')) return false;
  if (hrefs.some((href) => SCHEME.test(href))) return false;

  const folder = folderOf(file.label);
  const listed = new Set(
    hrefs.flatMap((href) => files.find(joinPath(folder, decoded(href))) ?? []),
  );
  const least = /index\.html?$/i.test(nameOf(file.path)) ? 1 : 2;
  const pages = files.allIn(folder).filter((other) => other !== file && namedAsHtml(other));
  return listed.size >= least && pages.every((page) => listed.has(page));
}

export const isIndexPage = (html: string, reading: Reading): boolean =>
  NOTION_MARKUP.test(html) || isTakeoutIndex(html, reading) || onlyListsTheRest(html, reading);

/** The one text file that Takeout puts among Keep's notes. */
export function isKeepLabelList(reading: Reading): boolean {
  const { file, files } = reading;
  const folder = folderOf(file.label);
  if (extensionOf(file.path) !== 'txt' || !AT_TOP_OF_TAKEOUT.test(folder.slice(0, -1)))
    return false;
  const texts = files.allIn(folder).filter(({ path }) => extensionOf(path) === 'txt');
  return texts.length === 1 && hasKeepNotesUnder(folder, reading);
}

// Tells a program's data from a person's words. A file is data only if all of it is: one line of
// prose before or after, or a code fence around it, makes it a note.
import { EXPORT_INSTEAD, namedAsHtml, namedAsText } from '../files/file-kinds';
import type { SourceFile } from '../files/source-file';

const PASTE_INSTEAD = 'To keep this as it is, paste it into a note.';
const ADVICE = `${EXPORT_INSTEAD} ${PASTE_INSTEAD}`;
export const NOT_TEXT = `Not a text file. ${EXPORT_INSTEAD}`;
const HEAD = 16_384;

/** Apps whose own files people are likely to try, by a mark near their start. */
const APPS: [mark: RegExp, what: string, instead: string][] = [
  [/"entries"\s*:[^]*"creation(Date|Device)"/, 'A Day One journal', 'Export it as plain text.'],
  [/"(edit|create)-time"\s*:/, 'A Roam graph', 'Export it as Markdown.'],
  [/"sbType"\s*:/, 'An Anytype object', 'Export the space as Markdown.'],
  [/"languageGrammar"\s*:/, 'A Drafts archive', 'Export the drafts as text.'],
  [/<opml[\s>]/, 'An outline in OPML', 'Export it as plain text or Markdown.'],
  [/<cherrytree[\s>]/, 'A CherryTree document', 'Export it as HTML or plain text.'],
  [/beatniksoftware\.com\/tomboy/, 'A Tomboy or Gnote note', 'Export it as HTML.'],
];

function refusal(text: string, otherwise: string): string {
  const [, what, instead] = APPS.find(([mark]) => mark.test(text.slice(0, HEAD))) ?? [];
  return what ? `${what}, which Flyleaf cannot read. ${instead}` : `${otherwise} ${ADVICE}`;
}

export const unknownJson = (text: string) =>
  refusal(text, 'JSON, but not an export from an app that Flyleaf knows.');

export const unknownXml = (text: string) =>
  refusal(text, 'XML, but not an Evernote export: it has no <en-export>.');

const LITERAL = /^(true|false|null|-?\d[\d.e+-]*)$/i;
const CUT_LITERAL = /^(t|tr|tru|f|fa|fal|fals|n|nu|nul|-)$/;

/** By its tokens alone, so that JSON that is cut short, or has one value a line, counts too. */
function isJson(text: string): boolean {
  if (!/^[[{]/.test(text)) return false;
  const next = /"|[^\s"[\]{}:,]+/g;
  const endOfString = /\\[^]|["\n]/g;
  let [strings, isKeyed] = [0, false];
  for (let token; (token = next.exec(text));) {
    if (LITERAL.test(token[0])) continue;
    if (token[0] !== '"') return isKeyed && CUT_LITERAL.test(text.slice(token.index));
    endOfString.lastIndex = next.lastIndex;
    let end;
    do end = endOfString.exec(text);
    while (end && end[0].length > 1);
    if (end?.[0] === '\n') return false;
    if (!end) return isKeyed;
    next.lastIndex = endOfString.lastIndex;
    isKeyed ||= /^\s*:/.test(text.slice(next.lastIndex, next.lastIndex + 4));
    strings++;
  }
  // `[[2024]]` is a link, and `[1] "A title"` a reference.
  return isKeyed || text === '{}' || text === '[]' || (strings > 1 && /^\[\s*["[]/.test(text));
}

const PROLOGUE = /^(?:<[?!][^>]*>\s*)*<([a-z_][\w.:-]*)([^>]*)>/i;
/** What a note in markdown or a piece of HTML may well be wrapped in. */
const HTML_ROOT =
  /^(html|head|body|meta|div|p|span|font|a|b|i|u|s|em|strong|mark|small|big|kbd|ruby|del|ins|strike|q|cite|abbr|tt|su[bp]|h[1-6]|[uod]l|li|table|pre|code|blockquote|details|center|figure|picture|img|br|hr|video|audio|iframe|section|article|main|header|footer|nav|aside|form|label|input|style|link|title|math|en-note)$/i;

function isXml(text: string): boolean {
  const [opening, root, attributes = ''] = PROLOGUE.exec(text.slice(0, HEAD)) ?? [];
  if (!opening || !root || HTML_ROOT.test(root)) return false;
  const closing = attributes.endsWith('/') ? opening : `</${root}>`;
  const closedAt = text.lastIndexOf(closing);
  const isWhole =
    closedAt >= 0 && /^\s*(<!--[^>]*>\s*)*$/.test(text.slice(closedAt + closing.length));
  if (/^<(\?xml|!doctype)/i.test(text) || /\sxmlns[:=]/.test(attributes)) {
    // One that never closes was cut short, unless it is only the first line of a note about XML.
    return isWhole || (closedAt < 0 && /^\s*</.test(text.slice(opening.length)));
  }
  // People put tags around their own words too, and then the words are most of it.
  const sample = text.slice(0, HEAD);
  const words = sample.replace(/<[^<>]*>|\s/g, '').length;
  return isWhole && /<[^/]/.test(sample.slice(opening.length)) && words < sample.length / 2;
}

function everyLine(text: string, kind: RegExp): boolean {
  // A pattern can run out of stack on a line of megabytes.
  const fits = (line: string) => line.length < HEAD && (!line.trim() || kind.test(line.trim()));
  return text.split('\n', 1).every(fits) && text.split('\n').every(fits);
}

const ARMOURED = /^-----BEGIN [A-Z\d ]+-----\s/;
const ID = /^([\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{32,})$/i;
const SETTING = /^(\[[^[\]]+\]|[\w.-]+ ?=.*|;.*|#\S.*)$/;

function isSecret(text: string): boolean {
  if (ARMOURED.test(text)) return /-----END [A-Z\d ]+-----$/.test(text.slice(-100));
  return everyLine(text, /^(otpauth(-migration)?:\/\/\S+$|(ssh|ecdsa)-[\w-]+ AAAA[\w+/]{40})/);
}

/**
 * Base64, in lines or in one piece. A long word has no such mix of cases and digits, and neither
 * alphabet has both a slash and a dash, as a list of paths may.
 */
function isEncoded(text: string): boolean {
  const start = text.slice(0, HEAD);
  const isMixed = [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(start));
  const isOfOneAlphabet = () => !/[^a-z\d+/=\r\n]/i.test(text) || !/[^\w=\r\n-]/.test(text);
  return isMixed && /^[\w+/-]{60}/.test(start) && isOfOneAlphabet();
}

/** A section named by a date is a day of a log, and a line after `#` is a heading. */
function isSettings(text: string): boolean {
  const hasSections = /^\[\p{L}[^[\]\n]*\]\s*\n[\w.-]+=/u.test(text);
  const hasVariables = /^([A-Z][A-Z\d]*_[A-Z\d_]+=[^\n]*\n\s*){2}/.test(`${text.slice(0, HEAD)}\n`);
  return (hasSections || hasVariables) && everyLine(text, SETTING);
}

/** Without the comments and spacing that, in a file named as a note, would be signs of a person. */
const bareData = (text: string) =>
  text
    .replace(/^[ \t]*(#|;|\/\/).*/gm, '')
    .replace(/^[ \t]*(?:export )?([\w.-]+)[ \t]*=/gm, '$1=')
    .trim();

/** A binary format that is mostly strings has control characters only between them. */
const isPacked = (text: string) => [...text.slice(0, HEAD)].some((character) => character < '\t');

/** Obsidian's plug-in lets words of one's own stand above the drawing, and then it is a note. */
function isDrawing(text: string): boolean {
  const head = text.slice(0, HEAD).replaceAll('\r', '');
  const [matter] = /^---\n(.*\n){0,30}?excalidraw-plugin:.*\n(.*\n){0,30}?---\n/.exec(head) ?? [];
  const above = head.slice(matter?.length).replace(/^\s*==⚠.*/, '');
  return !!matter && /^[\s%]*(#+ (Excalidraw Data|Text Elements|Drawing)\n|```)/.test(above);
}

const OTHER_DATA: [is: (text: string) => boolean, reason: string][] = [
  [isSecret, `A key, a certificate or encrypted text, and not a note. ${PASTE_INSTEAD}`],
  [isEncoded, `Encoded or encrypted data. ${ADVICE}`],
  [isSettings, `A program’s settings, and not a note. ${PASTE_INSTEAD}`],
  [(text) => everyLine(text, ID), `Nothing but ids or keys. ${PASTE_INSTEAD}`],
  [
    (text) => /^application\/[\w.+-]+$/.test(text),
    `A part of another app’s document. ${EXPORT_INSTEAD}`,
  ],
  [(text) => text.startsWith('{\\rtf'), 'Rich text (RTF). Save it as plain text or HTML.'],
  [
    (text) => /^BEGIN:(VCALENDAR|VCARD)\s/.test(text) && /\nEND:V\w+$/.test(text.slice(-20)),
    `A calendar or an address book, and not a note. ${PASTE_INSTEAD}`,
  ],
  [
    (text) => /^\d\d?:(\r?\n +\{?| \{)text: /.test(text),
    'A month of a RedNotebook journal, which Flyleaf cannot read. Export it as text or HTML.',
  ],
  [isDrawing, 'An Excalidraw drawing. Export it as a PNG or SVG picture.'],
  [
    (text) => /^<[^]*<meta name="application-name" content="TiddlyWiki"/.test(text.slice(0, HEAD)),
    'A whole TiddlyWiki, which Flyleaf cannot read. Export its tiddlers as static HTML.',
  ],
];

function reasonIn(text: string): string | undefined {
  if (isJson(text)) return unknownJson(text);
  if (isXml(text)) return unknownXml(text);
  return OTHER_DATA.find(([is]) => is(text))?.[1];
}

/** Why the text is no note, with what to do instead; undefined if it may be one. */
export function reasonToRefuse(whole: string, file: SourceFile): string | undefined {
  const text = whole.trim();
  if (namedAsText(file) || namedAsHtml(file)) return reasonIn(text);
  if (isPacked(text)) return NOT_TEXT;
  const bare = bareData(text);
  return reasonIn(text) ?? (isJson(bare) || isSettings(bare) ? reasonIn(bare) : undefined);
}

// A note's text is in whatever format its editor chose. Old backups do not always say which editor
// that was, and a note keeps its text when its editor is changed, so the text's shape counts first.
import { editorHtmlBody } from '../../import/editor-html';
import { isYes, jsonFields, listOf, stringOf, type JsonFields } from '../../import/json-fields';
import { embeddedPictures } from '../../pictures/embedded';
import type { NotePictures } from '../../pictures/note-pictures';
import { element, escapeHtml, taskAsHtml, wordsAsHtml } from './html';
import { isSpreadsheet, spreadsheetAsHtml } from './spreadsheet';
import { isSuperNote, superAsHtml, type Surroundings } from './super';

export interface Editor {
  /** The note's type and its editor's identifier, as far as the backup gives them. */
  names: string;
  /** Of code. */
  language?: string;
}

export interface Body {
  body: string;
  pictures?: NotePictures;
}

const SECRETS = 'An authenticator’s secrets. They are never imported, because notes sync.';
const PLUGIN_DATA =
  'Its editor keeps data that Flyleaf cannot read. Copy its words into a plain note in Standard Notes, and export again.';

const AUTHENTICATOR = /authentication|token-vault/;
const RICH_TEXT = /rich-text|plus-editor|bold-editor/;
const CODE = /\bcode\b/;
/** Where JSON is something that the writer typed. */
const TYPED_BY_HAND = /^\s*$|plain|markdown|\bcode\b|vim-editor/;
const STARTS_AS_HTML = /^\s*<(p|div|h[1-6]|[uo]l)[\s>][^]*<\/(p|div|h[1-6]|[uo]l)>\s*$/i;

function parsed(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const isToken = (entry: JsonFields) =>
  'service' in entry && ('secret' in entry || 'password' in entry);

const isChecklist = (json: JsonFields) => 'schemaversion' in json && Array.isArray(json.groups);

function checklistAsHtml(json: JsonFields): string {
  const groups = listOf(json.groups).map(jsonFields);
  const written = groups.map(({ name, tasks, draft }) => {
    // A draft is a task that was typed and not yet entered.
    const items = [
      ...listOf(tasks).map(jsonFields),
      ...(draft ? [{ description: draft }] : []),
    ].map((task: JsonFields) =>
      taskAsHtml(wordsAsHtml(stringOf(task.description)), isYes(task.completed)),
    );
    return element('h2', escapeHtml(stringOf(name))) + element('ul', items.join(''));
  });
  return written.join('');
}

function fromHtml(html: string): Body {
  const { body, marks } = editorHtmlBody(html);
  if (marks.length === 0) return { body };
  return { body, pictures: { marks, attached: () => embeddedPictures(marks, () => html) } };
}

function fenced(code: string, language = ''): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language.toLowerCase().replace(/[^\w+#-]/g, '')}\n${code.trimEnd()}\n${fence}`;
}

/** Throws the reason to skip the note. */
export function bodyOf(text: string, { names, language }: Editor, around: Surroundings): Body {
  const json = parsed(text);
  const fields = jsonFields(json);
  if (AUTHENTICATOR.test(names) || listOf(json).map(jsonFields).some(isToken)) {
    throw new Error(SECRETS);
  }
  if (isSuperNote(fields)) return fromHtml(superAsHtml(fields, around));
  if (isSpreadsheet(fields)) return fromHtml(spreadsheetAsHtml(fields));
  if (isChecklist(fields)) return fromHtml(checklistAsHtml(fields));
  const isData = json !== undefined || /^\s*\{\s*"/.test(text);
  if (isData && !TYPED_BY_HAND.test(names) && !RICH_TEXT.test(names)) throw new Error(PLUGIN_DATA);
  if (
    RICH_TEXT.test(names) ? /<[a-z]|&\w+;/i.test(text) : !names.trim() && STARTS_AS_HTML.test(text)
  ) {
    return fromHtml(text);
  }
  const isCode = CODE.test(names) && text.trim() && !/markdown/i.test(language ?? '');
  return { body: isCode ? fenced(text, language) : text };
}

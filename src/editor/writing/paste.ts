import type { Editor } from 'codemirror';
import { isLiteral } from '../../notes/syntax/blocks';
import { causeOf } from '../../base/errors';
import type { PictureSource } from '../../notes/pictures/source';
import { linkTarget } from '../../notes/syntax/link-target';
import { NOTE_LIMIT_BYTES, NOTE_LIMIT_LABEL, normalizeText } from '../../notes/text';
import { isWebAddress, makeLink } from './formatting';
import { leaveToBrowser } from '../codemirror-internals';
import { blockAt, spansAt } from '../drawing/markdown-mode';
import type { TextBinding } from '../document/text-binding';

export const TOO_LONG = `A note holds up to ${NOTE_LIMIT_LABEL}, so that text was not added. Put it in several notes.`;

const LITERAL = new Set(['code', 'maths', 'link', 'image', 'wiki']);

type Notice = (message: string) => void;
type LoadPictures = () => Promise<PictureSource>;

/** Whether the selection starts in code, maths or a link, where pasted text should stay as it is. */
function inLiteral(cm: Editor): boolean {
  const { line, ch } = cm.getCursor('from');
  return (
    isLiteral(blockAt(cm, line)) ||
    spansAt(cm, line).some(({ kind, from, to }) => LITERAL.has(kind) && from < ch && ch < to)
  );
}

/**
 * The plain text goes in at once, so that it is saved and later keys land after it. It becomes
 * markdown when the converter has loaded, and one Undo brings the plain text back.
 */
async function pasteRich(
  cm: Editor,
  plain: string,
  html: string,
  notice: Notice,
  pictures?: LoadPictures,
): Promise<void> {
  const [doc, from] = [cm.getDoc(), cm.getCursor('from')];
  // With no plain text, such as for a picture, the selection stays until something can replace it.
  if (plain) cm.replaceSelection(plain, 'end', 'paste');
  const standIn = plain || cm.getSelection();
  const mark = doc.markText(from, cm.getCursor('to'), { clearWhenEmpty: false });
  try {
    const { replacePasted } = await import(
      /* webpackChunkName: "convert-pasted" */ './replace-pasted'
    );
    const problem = await replacePasted(cm, { html, plain, doc, mark, standIn }, pictures);
    if (problem) notice(problem);
  } catch (error) {
    notice(`Pasted as plain text, because the formatting could not be read: ${causeOf(error)}`);
  } finally {
    mark.clear();
  }
}

/**
 * File managers put the paths beside the files that are copied. Word and Excel put a bitmap beside
 * their text, which is then what was meant.
 */
function onlyNamesFiles(plain: string, html: string, files: File[]): boolean {
  if (!plain.trim()) return !plain || !/<table/i.test(html);
  const lines = plain.trim().split(/[\r\n]+/);
  const isPath = (line: string) =>
    line.startsWith('file:') ||
    files.some(
      ({ name }) =>
        line === name || (/[/\\]$/.test(line.slice(0, -name.length)) && line.endsWith(name)),
    );
  return lines.every(isPath);
}

export function handlePaste(
  cm: Editor,
  binding: TextBinding,
  notice: Notice,
  pasteFiles: (files: File[]) => void,
  pictures?: LoadPictures,
): void {
  cm.on('paste', (_cm, event) => {
    const data = event.clipboardData;
    if (!data || cm.isReadOnly()) return;
    event.preventDefault();
    const [raw, html] = [data.getData('text/plain'), data.getData('text/html')];
    const files = [...data.files];
    if (files.length > 0 && onlyNamesFiles(raw, html, files)) return pasteFiles(files);
    // Dropping the \r of each line end at most halves a text.
    if (raw.length > NOTE_LIMIT_BYTES * 2) return notice(TOO_LONG);
    const [plain, selected] = [normalizeText(raw), cm.getSelection()];
    if (!binding.hasRoom(plain, selected)) return notice(TOO_LONG);

    const address = plain.trim();
    if (isWebAddress(address)) {
      const isLabel = selected.trim() && !/\n|:\/\//.test(selected) && !inLiteral(cm);
      if (isLabel) return cm.operation(() => makeLink(cm, linkTarget(address)));
    } else if (html && !inLiteral(cm)) {
      return void pasteRich(cm, plain, html, notice, pictures);
    }
    if (plain) cm.replaceSelection(plain, 'end', 'paste');
  });

  // The page takes dropped files. CodeMirror only shows where pictures would go.
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    cm.on(type, (_cm: Editor, event: DragEvent) => {
      const { types, items = [] } = event.dataTransfer ?? {};
      const arePictures = [...items].every(
        ({ kind, type }) => kind !== 'file' || type.startsWith('image/'),
      );
      if (types?.includes('Files') && (type === 'drop' || !arePictures)) leaveToBrowser(event);
    });
  }
}

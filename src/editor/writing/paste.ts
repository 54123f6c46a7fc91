import type { Editor } from 'codemirror';
import { isLiteral } from '../../notes/syntax/blocks';
import { causeOf } from '../../base/errors';
import { linkTarget } from '../../notes/syntax/link-target';
import { NOTE_LIMIT_BYTES, NOTE_LIMIT_LABEL, normalizeText } from '../../notes/text';
import { isWebAddress, makeLink } from './formatting';
import { leaveToBrowser } from '../codemirror-internals';
import { blockAt, spansAt } from '../drawing/markdown-mode';
import type { TextBinding } from '../document/text-binding';

export const TOO_LONG = `A note holds up to ${NOTE_LIMIT_LABEL}, so that text was not added. Put it in several notes.`;
const NO_IMAGES = 'Images are not stored: a note is plain text. Link to one with ![](https://…).';
const NO_FILES = 'Files are not stored: a note is plain text.';

/** Code editors and terminals offer HTML too, but only colour; their plain text is the better one. */
const RICH = /<(?:a|b|blockquote|code|del|em|h[1-6]|i|img|li|s|strong|table)[\s>]/i;

const LITERAL = new Set(['code', 'maths', 'link', 'image', 'wiki']);

type Notice = (message: string) => void;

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
async function pasteRich(cm: Editor, plain: string, html: string, notice: Notice): Promise<void> {
  const [doc, from] = [cm.getDoc(), cm.getCursor('from')];
  // With no plain text, such as for a picture, the selection stays until something can replace it.
  if (plain) cm.replaceSelection(plain, 'end', 'paste');
  const standIn = plain || cm.getSelection();
  const pasted = doc.markText(from, cm.getCursor('to'), { clearWhenEmpty: false });
  try {
    const { convertPasted } = await import(
      /* webpackChunkName: "convert-pasted" */ './convert-pasted'
    );
    const range = pasted.find();
    if (cm.getDoc() !== doc || !range || doc.getRange(range.from, range.to) !== standIn) return;
    const { markdown, lostImages } = convertPasted(html, plain);
    if (markdown) cm.replaceRange(markdown, range.from, range.to, 'paste');
    if (lostImages) notice(NO_IMAGES);
  } catch (error) {
    notice(`Pasted as plain text, because the formatting could not be read: ${causeOf(error)}`);
  } finally {
    pasted.clear();
  }
}

export function handlePaste(cm: Editor, binding: TextBinding, notice: Notice): void {
  cm.on('paste', (_cm, event) => {
    const data = event.clipboardData;
    if (!data || cm.isReadOnly()) return;
    event.preventDefault();
    const [raw, html] = [data.getData('text/plain'), data.getData('text/html')];
    const [file] = data.files;
    if (file && (!raw || raw === file.name)) {
      return notice(file.type.startsWith('image/') ? NO_IMAGES : NO_FILES);
    }
    // Dropping the \r of each line end at most halves a text.
    if (raw.length > NOTE_LIMIT_BYTES * 2) return notice(TOO_LONG);
    const [plain, selected] = [normalizeText(raw), cm.getSelection()];
    if (!binding.hasRoom(plain, selected)) return notice(TOO_LONG);

    const address = plain.trim();
    if (isWebAddress(address)) {
      const isLabel = selected.trim() && !/\n|:\/\//.test(selected) && !inLiteral(cm);
      if (isLabel) return cm.operation(() => makeLink(cm, linkTarget(address)));
    } else if (html.length <= NOTE_LIMIT_BYTES && RICH.test(html) && !inLiteral(cm)) {
      return void pasteRich(cm, plain, html, notice);
    }
    if (plain) cm.replaceSelection(plain, 'end', 'paste');
  });

  // Dropped files are for the page to import, not for CodeMirror to pour into this note.
  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    cm.on(type, (_cm: Editor, event: DragEvent) => {
      if (event.dataTransfer?.types.includes('Files')) leaveToBrowser(event);
    });
  }
}

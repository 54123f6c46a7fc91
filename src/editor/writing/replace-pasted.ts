import type { Doc, Editor, MarkerRange, TextMarker } from 'codemirror';
import type { PictureSource } from '../../notes/pictures/source';
import { withFreeFootnotes } from '../../notes/syntax/footnote-labels';
import { compositionEnded } from '../document/composition';
import { convertPasted } from './convert-pasted';
import { fitBetween } from './fit-pasted';

const NO_PLACE =
  'The pasted text was changed or left before its pictures were in. Paste it again for them.';

interface Paste {
  html: string;
  plain: string;
  doc: Doc;
  /** Around `standIn`, the text that the markdown is to replace. */
  mark: TextMarker<MarkerRange>;
  standIn: string;
}

/** Puts a paste's markdown in its place, unless that was edited meanwhile. Gives what to tell. */
export async function replacePasted(
  cm: Editor,
  { html, plain, doc, mark, standIn }: Paste,
  loadPictures?: () => Promise<PictureSource>,
): Promise<string> {
  const source = html.includes('data:') ? await loadPictures?.() : undefined;

  async function replace() {
    const { markdown, problems } = await convertPasted(html, plain, source);
    await compositionEnded(cm);
    const range = mark.find();
    if (cm.getDoc() !== doc || !range || doc.getRange(range.from, range.to) !== standIn) {
      return markdown.includes('](pictures/') ? NO_PLACE : '';
    }
    const { from, to } = range;
    const [before, after] = [
      doc.getLine(from.line).slice(0, from.ch),
      doc.getLine(to.line).slice(to.ch),
    ];
    const text = markdown.includes('[^') ? withFreeFootnotes(markdown, doc.getValue()) : markdown;
    if (text) cm.replaceRange(fitBetween(before, text, after), from, to, 'paste');
    return problems.join(' ');
  }

  return source ? source.keepWhile(replace) : replace();
}

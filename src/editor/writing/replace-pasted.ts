import type { Doc, Editor, MarkerRange, TextMarker } from 'codemirror';
import type { PictureSource } from '../../notes/pictures/source';
import { compositionEnded } from '../document/composition';
import { convertPasted } from './convert-pasted';
import { fitBetween, fitBetweenLines, fitLabels } from './fit-pasted';

const NO_PLACE =
  'The pasted text was changed or left before its pictures were in. Paste it again for them.';

const LEFT =
  'You left that note before the paste’s formatting was read, so it is plain text there.';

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
      if (markdown.includes('](pictures/')) return NO_PLACE;
      // Plain text can read otherwise, as 108 for 10⁸, and in another note nobody would see that.
      return markdown && cm.getDoc() !== doc ? LEFT : '';
    }
    const { from, to } = range;
    const [before, after] = [
      doc.getLine(from.line).slice(0, from.ch),
      doc.getLine(to.line).slice(to.ch),
    ];
    const text = markdown.includes('[') ? fitLabels(markdown, doc.getValue()) : markdown;
    const [above = '', below = ''] = [doc.getLine(from.line - 1), doc.getLine(to.line + 1)];
    const fitted = fitBetweenLines(above, fitBetween(before, text, after), below);
    if (text) cm.replaceRange(fitted, from, to, 'paste');
    return problems.join(' ');
  }

  return source ? source.keepWhile(replace) : replace();
}

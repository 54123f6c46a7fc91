import { base64 } from '../../base/digest';
import type { PictureSource } from '../../notes/pictures/source';
import blockStyles from './blocks.css?inline';
import documentStyles from './document.css?inline';
import { escapeHtml } from './markup';
import mathsStyles from './maths/maths.css?inline';
import { picturesIn, showAbsence, showImage, targetOf } from './pictures';
import { renderParts } from './render-parts';
import { sanitize } from './sanitize';

async function dataUrlOf(file: string, source: PictureSource): Promise<string> {
  // An SVG is opened as an inert `data:` address, which holds nothing to release.
  if (file.endsWith('.svg')) return (await source.open(file)).url;
  const blob = await source.blob(file);
  return `data:${blob.type};base64,${base64(new Uint8Array(await blob.arrayBuffer()))}`;
}

/** A note that runs nothing and loads nothing: it holds its stored pictures, and links to others. */
async function rendered(text: string, source: PictureSource): Promise<HTMLElement> {
  // A document that is shown nowhere does not decode the pictures.
  const container = document.implementation.createHTMLDocument().body;
  container.append(sanitize((await renderParts(text, false)).join('')));
  for (const place of picturesIn(container)) {
    const picture = await source.find(targetOf(place));
    if (picture.kind !== 'stored') showAbsence(place, picture.kind);
    else showImage(place, picture).src = await dataUrlOf(picture.file, source);
  }
  return container;
}

/** For pasting into a mail or a document, which has none of our styles and draws no MathML. */
export async function renderMarkdown(text: string, pictures: PictureSource): Promise<string> {
  const note = await rendered(text, pictures);
  const replace = (element: Element, tag: string) => {
    const plain = document.createElement(tag);
    plain.append(...element.childNodes);
    element.replaceWith(plain);
    return plain;
  };
  for (const extra of note.querySelectorAll('.icon, .cause')) extra.remove();
  for (const maths of note.querySelectorAll('.maths')) {
    const mark = maths.matches('.display') ? '$$' : '$';
    maths.replaceWith(mark + maths.querySelector('annotation')?.textContent + mark);
  }
  for (const title of note.querySelectorAll('.callout-title')) replace(title, 'strong');
  for (const callout of note.querySelectorAll('.callout')) replace(callout, 'blockquote');
  return note.innerHTML;
}

/** A note as a file that stands alone. */
export async function renderDocument(
  title: string,
  text: string,
  pictures: PictureSource,
): Promise<string> {
  const note = await rendered(text, pictures);
  const styles = [
    documentStyles,
    blockStyles,
    note.querySelector('.maths, .bad-maths') ? mathsStyles : '',
  ];
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${escapeHtml(title)}</title>
<style>${styles.join('')}</style>
</head>
<body class="rendered-note">
${note.innerHTML}</body>
</html>
`;
}

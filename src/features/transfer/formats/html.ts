import { titleKey, titleOf } from '../../../notes/syntax/title';
import { checkbox, editorHtmlToMarkdown } from '../import/editor-html';
import type { Reading } from '../files/file-set';
import { opensWithPageTitle } from '../identity/identity';
import { identityPath } from '../identity/zip-names';
import { opensWithTitle } from '../import/note-text';
import { decodeText } from '../files/encoding';
import { nameOf, readBytes, withoutExtension, type SourceFile } from '../files/source-file';
import { embeddedPictures } from '../pictures/embedded';
import type { Mark, NotePictures } from '../pictures/note-pictures';
import { isIndexPage } from './export-index';
import { placeOf } from './markdown';
import { asNotionPage, notionPageOf } from './notion';

/** A whole page, where My Notes writes only what is inside the body. */
export const HTML_PAGE = /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype html|html[\s>]|head>)/i;

/** The file is read again for them, so that no import holds all its pictures at once. */
function picturesOf(file: SourceFile, marks: Mark[]): NotePictures {
  const readAgain = async () => decodeText(await readBytes(file)).text;
  return { file, marks, attached: () => embeddedPictures(marks, readAgain) };
}

export function readHtml(html: string, reading: Reading): void {
  const { file, findings } = reading;
  let pageTitle = '';
  const { body, identity, marks } = editorHtmlToMarkdown(html, (root) => {
    pageTitle = root.ownerDocument.title;
    // Notion draws its boxes.
    for (const drawn of root.querySelectorAll('.checkbox-on, .checkbox-off')) {
      drawn.replaceWith(checkbox(drawn, drawn.matches('.checkbox-on')));
    }
  });
  // A page's title is often its heading and the site's name. In My Notes, the name is the title.
  const headed =
    HTML_PAGE.test(html) &&
    opensWithTitle(body) &&
    (!pageTitle || titleKey(pageTitle).includes(titleKey(titleOf(body))));
  const titleAt = (path: string) =>
    pageTitle || (notionPageOf(path)?.title ?? withoutExtension(nameOf(path)));
  const path = identityPath(file);
  const identityHeaded = HTML_PAGE.test(html) && opensWithPageTitle(identity, pageTitle);
  const draft = {
    path,
    title: headed ? undefined : titleAt(file.path),
    body,
    identity: { body: identity, title: identityHeaded ? undefined : titleAt(path) },
    modified: file.modified,
    addresses: [file.label],
    place: placeOf(file.path),
    pictures: picturesOf(file, marks),
  };
  if (!isIndexPage(html, reading)) return findings.add(file.label, asNotionPage(draft, reading));
  findings.addFormer(draft);
  findings.skip(file.label, 'The export’s own index of its files.');
}

import { titleKey, titleOf } from '../../../notes/syntax/title';
import { checkbox, editorHtmlToMarkdown } from '../import/editor-html';
import type { Reading } from '../files/file-set';
import { opensWithPageTitle } from '../identity/identity';
import { ATTACHMENT } from '../import/findings';
import { startsWithHeading } from '../import/note-text';
import { nameOf, withoutExtension } from '../files/source-file';
import { asNotionPage, notionPageOf } from './notion';

/** A whole page, where My Notes writes only what is inside the body. */
export const HTML_PAGE = /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype html|html[\s>]|head>)/i;

export function readHtml(html: string, reading: Reading): void {
  const { file, findings } = reading;
  let pageTitle = '';
  const { body, identity } = editorHtmlToMarkdown(
    html,
    (name) => findings.skip(`${file.label}: ${name}`, ATTACHMENT),
    (root) => {
      pageTitle = root.ownerDocument.title;
      // Notion draws its boxes.
      for (const drawn of root.querySelectorAll('.checkbox-on, .checkbox-off')) {
        drawn.replaceWith(checkbox(drawn, drawn.matches('.checkbox-on')));
      }
    },
  );
  // A page's title is often its heading and the site's name. In My Notes, the name is the title.
  const headed =
    HTML_PAGE.test(html) &&
    startsWithHeading(body) &&
    (!pageTitle || titleKey(pageTitle).includes(titleKey(titleOf(body))));
  const name = notionPageOf(file.path)?.title ?? withoutExtension(nameOf(file.path));
  const title = pageTitle || name;
  const identityHeaded = HTML_PAGE.test(html) && opensWithPageTitle(identity, pageTitle);
  const draft = {
    path: file.path,
    title: headed ? undefined : title,
    body,
    identity: { body: identity, title: identityHeaded ? undefined : title },
    modified: file.modified,
    addresses: [file.label],
  };
  findings.add(file.label, asNotionPage(draft, reading));
}

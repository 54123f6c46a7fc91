// Word and Outlook on the desktop.
import { all, create, isBlank, removeAll, retag, runsOf, styleOf } from './elements';
import { readSymbolFonts } from './symbol-fonts';
import { readWordLists } from './word-lists';

export function readWord(root: HTMLElement): void {
  if (!root.querySelector('[class^=Mso], [style*="mso-"]')) return;
  readSymbolFonts(root);
  readWordLists(root);
  for (const title of all(root, 'p.MsoTitle')) if (!isBlank(title)) retag(title, 'h1');
  for (const run of runsOf(all(root, 'p.MsoQuote, p.MsoIntenseQuote'))) {
    const quote = create(root, 'blockquote');
    run[0]?.before(quote);
    for (const paragraph of run) quote.append(paragraph);
  }
  // The rule above the footnotes and the comments is Word's, not the writer's.
  for (const part of all(root, 'div[style*=mso-element]')) {
    if (styleOf(part, 'mso-element').endsWith('-list')) removeAll(part, 'hr');
  }
}

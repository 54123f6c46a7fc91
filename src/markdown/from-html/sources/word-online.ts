// Word for the web, where each item is a list of its own and a heading is a paragraph with a role.
import { all, checkbox, outermost, removeAll, retag, runsOf, styleOf, unwrap } from './elements';
import { renest } from './nest-lists';
import { inSymbolFont } from './symbol-fonts';

function describe(item: HTMLElement) {
  const { leveltext = '', font = '', ariaLevel } = item.dataset;
  const bullet = inSymbolFont(leveltext, font);
  for (const paragraph of all(item, 'p.Paragraph').slice(0, 1)) unwrap(paragraph);
  if (/^[☐☑☒]$/.test(bullet)) item.prepend(checkbox(item, bullet !== '☐'));
  return {
    level: Number(ariaLevel),
    numbering: styleOf(item.parentElement ?? item, 'list-style-type'),
  };
}

/** Lists are cut into sibling `div`s at whatever point the page happened to be drawn in parts. */
function unwrapPageParts(root: HTMLElement): void {
  for (const wrapper of all(root, '.ListContainerWrapper')) {
    const part = wrapper.parentElement;
    if (part?.matches('div[class*=SCX]:not(.TableCellContent)')) unwrap(part);
  }
}

export function readWordOnline(root: HTMLElement): void {
  if (!root.querySelector('.TextRun, .ListContainerWrapper')) return;
  removeAll(root, 'span.EOP, .WACAltTextDescribedBy');
  for (const paragraph of all(root, 'p.Paragraph')) {
    const style =
      paragraph.querySelector<HTMLElement>('[data-ccp-parastyle]')?.dataset.ccpParastyle;
    const level = paragraph.matches('[role=heading]') && paragraph.getAttribute('aria-level');
    if (level && /^[1-6]$/.test(level)) retag(paragraph, `h${level}`);
    else if (style === 'Title') retag(paragraph, 'h1');
    else if (style?.endsWith('Quote')) retag(paragraph, 'blockquote');
    // Every paragraph has no margin here, which elsewhere would make it a mere line.
    else paragraph.removeAttribute('style');
  }
  unwrapPageParts(root);
  const lists = '.ListContainerWrapper, ul[class*=ListStyle], ol[class*=ListStyle]';
  for (const run of runsOf(outermost(root, lists))) renest(run, describe);
}

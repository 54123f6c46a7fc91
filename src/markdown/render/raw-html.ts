import { fileAt } from '../../notes/pictures/file-name';
import { PLAIN_TAGS } from '../../notes/syntax/inline/html';
import { escapeKeepingEntities, imageStandIn, linkOpening } from './markup';
import { pictureStandIn } from './pictures';
import type { Placeholders } from './placeholders';

// `<\ufdd0` opens a placeholder, which stays in one piece.
const PIECE = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][a-z\d]*)(\s[^<>]*|\/)?>|<\ufdd0[^<]*|<|[^<]+/gi;

function attribute(attributes: string, name: string): string {
  const value = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i').exec(
    attributes,
  );
  return value?.[1] ?? value?.[2] ?? value?.[3] ?? '';
}

/**
 * Writes a note's own HTML afresh, keeping only plain tags, links and images. Anything else is
 * shown as the text it is, so `List<String>` stays readable and nothing can pose as our controls.
 */
export function inertHtml(html: string, live: boolean, placeholders: Placeholders): string {
  return html.replace(PIECE, (piece, slash: string, tag = '', attributes = '') => {
    const name = tag.toLowerCase();
    if (piece.startsWith('<!--') && piece.endsWith('-->')) return '';
    if (PLAIN_TAGS.includes(name)) return `<${slash}${name}>`;
    if (name === 'a') return slash ? '</a>' : linkOpening(attribute(attributes, 'href'));
    if (name !== 'img' || slash) return placeholders.draw(escapeKeepingEntities(piece));
    const [address, alt] = [attribute(attributes, 'src'), attribute(attributes, 'alt')];
    const file = fileAt(address);
    if (!file) return imageStandIn(address, alt, live);
    const [width] = /^\d{1,5}(?=px$|$)/.exec(attribute(attributes, 'width')) ?? [];
    return pictureStandIn(file, placeholders.restore(alt), Number(width));
  });
}

import { escapeKeepingEntities, imageStandIn, linkOpening } from './markup';

/** Tags that only give text a shape. A note may use them, without attributes. */
export const PLAIN_TAGS = `b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i
  ins kbd li mark ol p pre s small span strong sub summary sup table tbody td th thead tr u ul`.split(
  /\s+/,
);

const PIECE = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][a-z\d]*)(\s[^<>]*|\/)?>|<|[^<]+/gi;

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
export function inertHtml(html: string, live: boolean): string {
  return html.replace(PIECE, (piece, slash: string, tag = '', attributes = '') => {
    const name = tag.toLowerCase();
    if (piece.startsWith('<!--') && piece.endsWith('-->')) return '';
    if (PLAIN_TAGS.includes(name)) return `<${slash}${name}>`;
    if (name === 'a') return slash ? '</a>' : linkOpening(attribute(attributes, 'href'));
    if (name !== 'img' || slash) return escapeKeepingEntities(piece);
    return imageStandIn(attribute(attributes, 'src'), attribute(attributes, 'alt'), live);
  });
}

// Seeded documents of the kinds that editors and sites make, full of what markdown could misread.

const WORDS = 'room 4 12 people Note 10 café snake_case a x 注意 带外套 日本語 привет'.split(' ');
const SIGNS = [
  ...`: , . ! ? ( ) " ' ： ， 。 “ ” — % € 🙂 ^ @ / * ** *** _ __ \` \`\` \`\`\` ~ ~~ ~~~ \\ \\* [ ] [[ ]] [[Page]]
    ![ ]( [a](b) [x] [^1] [^1]: [a]: [!note] # ## #tag #1 = == === ==a== $ $$ $5 $x$ < > <b> </b> <!-- -->
    <a@b.co> & &amp; &#35; | |-| :-: - -- --- + 1. 2) 1984. 2*3*4 _a_ *a* https://a.org/x_y https://a.org/~a/*_
    www.a.org a@b.org`.split(/\s+/),
  '[ ]',
];
const FORMATS = [
  ...'b strong i em s del mark code u span'.split(' '),
  'span style="font-weight:700"',
  'span style="font-style:italic"',
  'span style="text-decoration:line-through"',
  'b style="font-weight:normal"',
  'span class="bold"',
  'a href="https://a.org/1"',
  'a href="https://a.org/a_(b)?c=$d*"',
];
const SHIFTS = [
  'sup',
  'sub',
  'span style="vertical-align:super;font-size:0.7em"',
  'span style="vertical-align: sub"',
  'span style="position:relative;top:-6px;font-size:11px"',
  'span style="vertical-align:5px"',
  'span class="raised"',
];
const HIDDEN = [
  'span hidden',
  'span style="display:none"',
  'span style="DISPLAY : None !important"',
  'span style="visibility:hidden"',
  'span style="opacity:0"',
  'span style="font-size:0"',
  'span style="position:absolute;width:1px;height:1px;overflow:hidden"',
  'span style="position:absolute;left:-9999px"',
  'span class="gone"',
];
const LABELS = [
  'span style="margin-right:8px"',
  'span style="margin:0 .5em"',
  'span style="padding:2px 6px"',
  'span style="margin-inline-end:1em"',
  'span style="display:inline-block;min-width:200px"',
  'span style="display:inline-block"',
  'a href="https://a.org/2" style="margin-left:6pt"',
  'div style="display:inline"',
  'button',
];
const LINES = [
  'div',
  'div',
  'p',
  'p style="margin:0"',
  'div style="margin:1em 0"',
  'span style="display:block"',
  'span class="line"',
];
const ARRANGED = [
  'display:flex;gap:8px',
  'display:flex;justify-content:space-between',
  'display:flex;flex-direction:column',
  'display:grid',
  'display:grid;grid-template-columns:1fr 1fr',
  'display:inline-flex;column-gap:1em',
];
const LISTS = [
  'ul',
  'ul',
  'ol',
  'ol start="3"',
  'ol start="9"',
  'ol start="0"',
  'ol reversed',
  'ol type="a"',
  'ol style="list-style-type:upper-roman" start="4"',
];

export const SHEET =
  '<style>.bold{font-weight:700}span.raised{vertical-align:super}.gone{display:none}.line{display:block}</style>';

export function generatedHtml(seed: number): string {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const below = (limit: number) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return (state >>> 8) % limit;
  };
  const pick = <Item>(items: Item[]) => items[below(items.length)];
  const some = (most: number, make: () => string, between = '') =>
    Array.from({ length: 1 + below(most) }, make).join(between);
  const within = (tag: string, html: string) => `<${tag}>${html}</${tag.split(' ')[0]}>`;

  const word = () => pick(WORDS);
  const sign = () => pick(SIGNS).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const space = () => pick(['', '', '', ' ', ' ', ' ', '&nbsp;']);
  const text = () => space() + some(3, () => (below(5) < 2 ? sign() : word()) + space());

  function inline(depth = 0, breaks = true): string {
    return some(3, () => {
      const kind = depth > 2 ? 0 : below(20);
      if (kind < 8) return text();
      if (kind < 16) return within(pick(FORMATS), inline(depth + 1, breaks));
      if (kind < 18) return word() + within(pick(SHIFTS), below(3) ? word() : within('b', sign()));
      if (kind < 19) return word() + within(pick(HIDDEN), 'secret') + word();
      return breaks ? '<br>' : text();
    });
  }

  function list(depth: number): string {
    const item = () => {
      const box = below(6) ? '' : `<input type="checkbox"${pick(['', ' checked'])}> ${word()}`;
      const rest = below(3) || depth > 2 ? '' : some(2, () => block(depth + 1));
      const tag = pick(['li', 'li', 'li', 'li', 'li', 'li value="7"', 'li hidden']);
      return within(tag, box + (box || !rest || below(3) ? inline(1) : '') + rest);
    };
    const tag = pick(LISTS);
    // Browsers differ on where a reversed list with a value starts, and a box stands before a letter.
    let items = some(4, item, pick(['', '\n']));
    if (tag.includes('reversed')) items = items.replaceAll(' value="7"', '');
    if (/type/.test(tag)) items = items.replace(/<input[^>]*>/g, '');
    return within(tag, items);
  }

  function table(): string {
    const columns = 1 + below(3);
    const row = (cell: string) =>
      within(
        'tr',
        Array.from({ length: columns }, () => within(cell, below(8) ? inline(1) : '')).join(''),
      );
    return within('table', (below(2) ? row('th') : '') + some(3, () => row('td')));
  }

  function block(depth: number): string {
    const blocks = () => some(3, () => block(depth + 1), pick(['', '\n']));
    switch (depth > 2 ? 0 : below(18)) {
      case 1:
        return within(`h${1 + below(6)}`, inline(0, false));
      case 2:
      case 3:
        return list(depth);
      case 4:
        return within('blockquote', blocks());
      case 5:
        return table();
      case 6:
        return within(
          'pre',
          some(3, () => pick([`${text()}\n`, `${text()}<br>`, within('div', word() + text())])),
        );
      case 7:
        return within(
          `div style="white-space:${pick(['pre', 'pre-wrap', 'pre-line', 'normal'])}"`,
          some(4, () => pick(['', '    ', '\t']) + word() + inline(2), pick(['\n', '\n\n'])),
        );
      case 8:
        return within(
          'div',
          within(
            `div style="${pick(ARRANGED)}"`,
            some(3, () => within(pick(['span', 'div', 'b']), inline(2, false))),
          ),
        );
      case 9:
        return within(
          'div',
          some(4, () => within(pick(LABELS), word())),
        );
      case 10:
        return within(
          'div style="display:table"',
          some(2, () =>
            within(
              'div style="display:table-row"',
              some(3, () => within('span style="display:table-cell;padding:0 4px"', word())),
            ),
          ),
        );
      case 11:
        return within(pick(['div', 'section', 'b', 'i']), inline(2) + blocks());
      case 12:
        return pick([
          '<hr>',
          '<div><br></div>',
          '<div style="height:0;overflow:hidden">secret</div>',
        ]);
      default:
        return within(pick(LINES), inline());
    }
  }

  return some(4, () => block(0));
}

// A Super note is the saved state of the Lexical editor: a tree of typed nodes.
import { isYes, jsonFields, listOf, type JsonFields } from '../../import/json-fields';
import { element, escapeHtml, taskAsHtml, wordsAsHtml } from './html';

/** What the rest of the backup knows of the things that a note holds. Both give HTML. */
export interface Surroundings {
  /** A note, tag or file, by its id. */
  mention(uuid: string): string;
  /** A file that is in the note itself, and is no picture. */
  attachment(name: string): string;
}

export const isSuperNote = (json: JsonFields) => Array.isArray(jsonFields(json.root).children);

/** By bit of a text's `format`, innermost first. Underlining and letter case have no markdown. */
const FORMATS = Object.entries({ code: 16, sub: 32, sup: 64, s: 4, em: 2, strong: 1, mark: 128 });
const PLAIN_ELEMENTS = new Map([
  ['paragraph', 'p'],
  ['quote', 'blockquote'],
  ['table', 'table'],
  ['tablerow', 'tr'],
  ['collapsible-container', 'div'],
  ['collapsible-content', 'div'],
]);
const INLINE = /^(text|hashtag|code-highlight|tab|linebreak|(auto)?link|mark|overflow|snbubble)$/;
/** The fields that say how a node looks, or what it is called inside the editor. */
const NOT_WORDS =
  /^(type|direction|(text)?format|(text)?style|mode|tag|rel|target|.*(id|ids|key))$/;

const word = (value: unknown) => (typeof value === 'string' ? value : '');
const childrenOf = (node: JsonFields) => listOf(node.children).map(jsonFields);
const webLink = (href: string) => element('p', element('a', escapeHtml(href), { href }));

function codeOf(node: JsonFields): string {
  if (node.type === 'linebreak') return '\n';
  return word(node.text) + childrenOf(node).map(codeOf).join('');
}

function textAsHtml({ text, format }: JsonFields): string {
  const tags = FORMATS.filter(([, bit]) => Number(format) & bit);
  return tags.reduce((inner, [tag]) => element(tag, inner), wordsAsHtml(word(text)));
}

class Writer {
  constructor(private readonly around: Surroundings) {}

  private inside = (node: JsonFields): string => childrenOf(node).map(this.write).join('');

  /** Lexical puts a nested list into an item of its own, after the item that it belongs under. */
  private list(list: JsonFields): string {
    const items: { inner: string; node: JsonFields }[] = [];
    for (const node of childrenOf(list)) {
      const children = childrenOf(node);
      const isNest = children.length > 0 && children.every(({ type }) => type === 'list');
      const inner = node.type === 'listitem' ? this.inside(node) : this.write(node);
      const above = items.at(-1);
      if (isNest && above) above.inner += inner;
      else items.push({ inner, node });
    }
    const written = items.map(({ inner, node }) =>
      list.listtype === 'check' ? taskAsHtml(inner, isYes(node.checked)) : element('li', inner),
    );
    const isNumbered = list.listtype === 'number';
    return element(isNumbered ? 'ol' : 'ul', written.join(''), { start: isNumbered && list.start });
  }

  private file({ src, alt, filename, mimetype = 'image/' }: JsonFields): string {
    const [address, name] = [word(src), word(alt) || word(filename)];
    const isPicture = word(mimetype).startsWith('image/');
    if (isPicture && address) return element('img', '', { src: address, alt: name });
    if (/^https?:/i.test(address))
      return element('a', escapeHtml(name || address), { href: address });
    return this.around.attachment(name || word(mimetype));
  }

  /** Of a node from a later version or a plug-in: all that may be words, wherever it is. */
  private unknown(value: unknown): string[] {
    if (Array.isArray(value)) return value.flatMap((item) => this.unknown(item));
    if (typeof value === 'string') {
      return value.startsWith('data:') ? [this.around.attachment('file')] : [wordsAsHtml(value)];
    }
    return Object.entries(jsonFields(value)).flatMap(([key, inner]) => {
      if (key !== 'children') return NOT_WORDS.test(key) ? [] : this.unknown(inner);
      const isInline = childrenOf({ children: inner }).every(({ type }) => INLINE.test(word(type)));
      return element(isInline ? 'span' : 'div', this.inside({ children: inner }));
    });
  }

  write = (node: JsonFields): string => {
    const type = word(node.type);
    const tag = PLAIN_ELEMENTS.get(type);
    if (tag) return element(tag, this.inside(node));
    switch (type) {
      case 'root':
      case 'mark':
      case 'overflow':
        return this.inside(node);
      case 'linebreak':
        return '<br>';
      case 'tab':
        return '\u2003';
      case 'horizontalrule':
        return '<hr>';
      case 'heading':
        return element(/^h[1-6]$/.exec(word(node.tag))?.[0] ?? 'h2', this.inside(node));
      case 'collapsible-title':
        return element('div', element('strong', this.inside(node)));
      case 'list':
        return this.list(node);
      case 'link':
      case 'autolink':
        return element('a', this.inside(node), { href: !node.isunlinked && word(node.url) });
      case 'code':
        return element('pre', element('code', escapeHtml(codeOf(node))), {
          'data-language': word(node.language),
        });
      case 'tablecell':
        // Bit 1 is a header row; bit 2 a header column, which markdown lacks.
        return element(Number(node.headerstate) & 1 ? 'th' : 'td', this.inside(node), {
          colspan: node.colspan,
          rowspan: node.rowspan,
        });
      case 'youtube':
        return webLink(`https://www.youtube.com/watch?v=${word(node.videoid)}`);
      case 'tweet':
        return webLink(`https://twitter.com/i/web/status/${word(node.id)}`);
      case 'snbubble':
        return this.around.mention(word(node.itemuuid));
      case 'snfile':
        return element('div', this.around.mention(word(node.fileuuid)));
      case 'unencrypted-image':
      case 'inline-file':
        return this.file(node);
    }
    if (typeof node.text === 'string' && !node.children) return textAsHtml(node);
    return element('div', this.unknown(node).filter(Boolean).join(' '));
  };
}

export const superAsHtml = (json: JsonFields, around: Surroundings): string =>
  new Writer(around).write({ ...jsonFields(json.root), type: 'root' });

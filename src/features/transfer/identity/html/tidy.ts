// Frozen, as release 1 had it: a change here makes a repeated import add copies. See ../identity.ts.
// Rewrites HTML as editors and sites really produce it into the plain kind that the rules expect.

const NEVER_TEXT =
  'script, style, noscript, template, title, link, meta, iframe, object, embed, canvas, svg, ' +
  'source, track, select, input:not([type=checkbox]), [hidden]:not([hidden=until-found])';

const UNSAFE_SCHEME = /^(javascript|vbscript|data|blob):/i;

function all<Found extends HTMLElement = HTMLElement>(root: Element, selector: string): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

function wrapContent(element: Element, tag: string): void {
  const wrapper = element.ownerDocument.createElement(tag);
  while (element.firstChild) wrapper.append(element.firstChild);
  element.append(wrapper);
}

function unwrap(element: Element): void {
  while (element.firstChild) element.before(element.firstChild);
  element.remove();
}

/** Word processors mark emphasis with styles, and Google Docs wraps everything in a plain `<b>`. */
function applyStyles(root: HTMLElement): void {
  for (const element of all(root, '[style]')) {
    const style = element.getAttribute('style') ?? '';
    if (/(^|;)\s*display:\s*none/i.test(style)) element.remove();
    else if (element.matches('b') && /font-weight:\s*(normal|400)/i.test(style)) unwrap(element);
    else if (element.matches('span') && !element.closest('pre, code, h1, h2, h3, h4, h5, h6')) {
      if (/font-weight:\s*(bold|[6-9]00)/i.test(style)) wrapContent(element, 'strong');
      if (/font-style:\s*italic/i.test(style)) wrapContent(element, 'em');
      if (/text-decoration[^;]*line-through/i.test(style)) wrapContent(element, 'del');
    }
  }
}

function resolve(address: string | null, baseUrl?: string): string | undefined {
  const written = address?.replace(/[\t\n\r]|^[\0- ]+/g, '').trim();
  if (!written || UNSAFE_SCHEME.test(written)) return undefined;
  if (baseUrl === undefined) return written;
  try {
    return new URL(written, baseUrl).href;
  } catch {
    // It led nowhere on the page either; its text is kept.
    return undefined;
  }
}

function resolveAddresses(root: HTMLElement, baseUrl?: string): void {
  for (const link of all(root, 'a')) {
    const href = resolve(link.getAttribute('href'), baseUrl);
    if (href) link.setAttribute('href', href);
    else link.removeAttribute('href');
  }
  for (const image of all(root, 'img')) {
    const [firstOfSet] = image.getAttribute('srcset')?.trim().split(/,?\s/) ?? [];
    // Until a lazy image is scrolled to, `src` is a placeholder.
    const src = [image.getAttribute('data-src'), image.getAttribute('src'), firstOfSet ?? null]
      .map((address) => resolve(address, baseUrl))
      .find(Boolean);
    if (['width', 'height'].every((side) => /^[01]$/.test(image.getAttribute(side) ?? ''))) {
      image.remove();
    } else if (src) image.setAttribute('src', src);
    else image.replaceWith(image.getAttribute('alt') ?? '');
  }
}

function mendLists(root: HTMLElement): void {
  for (const nested of all(root, ':is(ul, ol) > :is(ul, ol)')) {
    if (nested.previousElementSibling?.matches('li')) nested.previousElementSibling.append(nested);
  }
  for (const paragraph of all(root, 'li > :is(p, div):first-child')) {
    const next = paragraph.nextElementSibling;
    const alone = !paragraph.nextSibling?.nodeValue?.trim() && (!next || next.matches('ul, ol'));
    if (alone && !paragraph.previousSibling?.nodeValue?.trim()) unwrap(paragraph);
  }
  for (const box of all(root, 'li > :is(p, div):first-child > [type=checkbox]:first-child')) {
    box.parentElement?.before(box);
  }
}

/** Highlighters break lines with elements, which `textContent` would run together. */
function flattenCode(root: HTMLElement): void {
  for (const block of all(root, 'pre')) {
    for (const extra of all(block, 'button, .linenos, .lineno, .line-number')) extra.remove();
    for (const lineBreak of all(block, 'br')) lineBreak.replaceWith('\n');
    for (const line of all(block, 'div, p, li').reverse()) {
      const broken = line.textContent.endsWith('\n') || line.nextSibling?.nodeValue?.[0] === '\n';
      if (!broken) line.append('\n');
    }
    for (const part of all(block, ':not(code)')) unwrap(part);
  }
}

/** A formula is drawn twice, once for the eye and once for screen readers; its source reads best. */
function replaceFormulas(root: HTMLElement): void {
  for (const formula of all(root, 'math')) {
    const source =
      formula.querySelector('annotation[encoding*=tex]')?.textContent ??
      formula.getAttribute('alttext');
    if (!source) continue;
    const code = root.ownerDocument.createElement('code');
    code.textContent = source.trim().replace(/^\{\\(?:display|text)style (.*)\}$/s, '$1');
    const drawn = formula.closest('.katex, .mwe-math-element, mjx-container') ?? formula;
    const line = root.ownerDocument.createElement('p');
    line.append(code);
    drawn.replaceWith(drawn.matches('div') || formula.matches('[display=block]') ? line : code);
  }
}

/** An exclamation mark right before a link would make it an image. */
function markExclamations(root: HTMLElement): void {
  const texts = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (const link of all(root, 'a[href]')) {
    texts.currentNode = link;
    const before = texts.previousNode() as Text | null;
    if (!before?.data.endsWith('!')) continue;
    if (!before.nextSibling?.contains(link)) continue;
    const mark = root.ownerDocument.createElement('escaped-mark');
    before.after(mark);
    mark.append(before.splitText(before.length - 1));
  }
}

export function tidy(root: HTMLElement, baseUrl?: string): void {
  replaceFormulas(root);
  for (const element of all(root, NEVER_TEXT)) element.remove();
  applyStyles(root);
  resolveAddresses(root, baseUrl);
  mendLists(root);
  flattenCode(root);
  // Text in one piece needs fewer escapes: a piece might be the start of a line.
  for (const span of all(root, 'span:not([role=checkbox])')) unwrap(span);
  root.normalize();
  markExclamations(root);
}

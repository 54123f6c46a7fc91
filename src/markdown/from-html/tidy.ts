function all<Found extends HTMLElement = HTMLElement>(root: Element, selector: string): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

export function unwrap(element: Element): void {
  while (element.firstChild) element.before(element.firstChild);
  element.remove();
}

/** Highlighters break lines with elements, which `textContent` would run together. */
export function flattenCode(root: HTMLElement): void {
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
export function replaceFormulas(root: HTMLElement): void {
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

// GitHub's files, diffs, issues and rendered markdown.
import { all, create, removeAll, retag } from './elements';

const LINE = 'td.blob-code';

function signOf(line: HTMLElement): string {
  if (line.matches('.blob-code-addition')) return '+';
  if (line.matches('.blob-code-deletion')) return '-';
  return line.matches('.blob-code-hunk') ? '' : ' ';
}

function codeOf(line: HTMLElement): string {
  removeAll(line, 'button');
  const code = line.querySelector('.blob-code-inner') ?? line;
  return code.textContent.replace(/\n$/, '');
}

/** A file or a diff is a table with a row for each line, and comments in rows between them. */
function readListing(table: HTMLTableElement): void {
  const isDiff = table.querySelector('.blob-code-addition, .blob-code-deletion') !== null;
  const listing = create(table, 'div');
  let block: HTMLElement | undefined;
  for (const row of [...table.rows]) {
    const lines = [...row.cells].filter((cell) => cell.matches(LINE));
    if (lines.length === 0) {
      if (!row.textContent.trim() || row.closest('thead')) continue;
      listing.append(...[...row.cells].map((cell) => retag(cell, 'div')));
      block = undefined;
      continue;
    }
    block ??= listing.appendChild(create(table, 'pre'));
    const language = isDiff ? 'diff' : table.dataset.tagsearchLang;
    if (language) block.dataset.language = language;
    // A diff in two columns has an unchanged line in both, and an empty cell beside a new one.
    const shown = lines.filter((line) => !line.matches('.blob-code-empty'));
    for (const text of new Set(shown.map((line) => (isDiff ? signOf(line) : '') + codeOf(line)))) {
      block.append(`${text}\n`);
    }
  }
  table.replaceWith(listing);
}

export function readGitHub(root: HTMLElement): void {
  for (const table of new Set(all(root, LINE).map((line) => line.closest('table')))) {
    if (table) readListing(table);
  }
  for (const emoji of all(root, 'img.emoji[alt]'))
    emoji.replaceWith(emoji.getAttribute('alt') ?? '');
  removeAll(root, '.markdown-heading > a.anchor, [data-footnotes] > .sr-only');
  // In an issue, a handle for dragging and its wrappers come before the box.
  for (const box of all(root, 'input.task-list-item-checkbox')) box.closest('li')?.prepend(box);
  for (const alert of all(root, 'div.markdown-alert')) {
    for (const title of all(alert, '.markdown-alert-title')) {
      title.replaceWith(create(title, 'p', create(title, 'b', title.textContent.trim())));
    }
    retag(alert, 'blockquote');
  }
}

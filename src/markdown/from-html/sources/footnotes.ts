// A mark whose note is in the HTML too becomes a markdown footnote. Without its note, it stays a
// raised mark: apart from the word before it, and with no link into a page that is not here.
import { all, create, moveContent, removeAll, unwrap } from './elements';
import { numbersIn } from './nest-lists';

export const FOOTNOTE_LINKS = Object.values({
  mediaWiki: 'sup.reference a[href*="#cite_note"]',
  word: 'a[href^="#_ftn"]:not([href^="#_ftnref"]), a[href^="#_edn"]:not([href^="#_ednref"])',
  wordComment: 'a[href^="#_msocom_"]',
  gitHub: 'a[data-footnote-ref]',
  others: 'a[role=doc-noteref], a.footnote-ref, sup.footnote-ref a',
}).join();

const LINKS_BACK =
  'a[href^="#_ftnref"], a[href^="#_ednref"], a[href^="#_msoanchor_"], a[data-footnote-backref], ' +
  'a[role=doc-backlink], a.footnote-back, a.footnote-backref';

/** A browser escapes the letters of a link that it copies, but not those of an id. */
const keyOf = (id: string) =>
  id.toWellFormed().replace(/[^!#-;=?-_a-~]+/g, (run) => encodeURIComponent(run));

function notesById(root: HTMLElement): Map<string, HTMLElement> {
  const notes = new Map(all(root, 'li[id]').map((item) => [keyOf(item.id), item]));
  for (const anchor of all(root, 'a[name^=_ftn], a[name^=_edn], a[name^=_msocom_]')) {
    const note = anchor.closest<HTMLElement>('div[id^=ftn], div[id^=edn], div.msocomtxt');
    if (note) notes.set(anchor.getAttribute('name') ?? '', note);
  }
  return notes;
}

/** The page's own mark, as far as a label can hold it: "[note 2]" gives "note-2". */
function labelFor(mark: string, taken: Set<string>): string {
  const wanted = mark.match(/[\p{L}\p{N}]+/gu)?.join('-') ?? 'note';
  let label = wanted;
  for (let count = taken.size; taken.has(label.toLowerCase()); count++)
    label = `${wanted}-${count}`;
  taken.add(label.toLowerCase());
  return label;
}

/** The `sup` that is all of this link's mark, made if the page has raised it in another way. */
function raisedMark(link: HTMLElement): HTMLElement {
  const around = link.closest('sup');
  const mark = create(link, 'sup', link.textContent.trim());
  if (around?.textContent.trim() === mark.textContent) around.replaceWith(mark);
  else link.replaceWith(mark);
  return mark;
}

function writeNotes(labels: Map<HTMLElement, string>, root: HTMLElement): void {
  const lists = new Set([...labels.keys()].map((note) => note.closest('ol')));
  // A note that no mark leads to would not be shown as a footnote, so it stays a numbered item.
  for (const list of lists) {
    if (list) for (const [item, number] of numbersIn(list)) item.setAttribute('value', `${number}`);
  }
  for (const note of all(root, 'li[id], div[id]').reverse()) {
    const label = labels.get(note);
    if (label === undefined) continue;
    removeAll(note, LINKS_BACK);
    const text = moveContent(note, create(note, 'div'));
    text.setAttribute('data-footnote-text', label);
    (note.localName === 'li' ? (note.parentElement ?? note) : note).after(text);
    note.remove();
  }
}

export function readFootnotes(root: HTMLElement): void {
  const links = all(root, FOOTNOTE_LINKS).filter((link) => !link.closest('pre, code'));
  if (links.length === 0) return;
  const notes = notesById(root);
  const labels = new Map<HTMLElement, string>();
  const taken = new Set<string>();
  for (const link of links) {
    const note = notes.get(keyOf(link.getAttribute('href')?.split('#')[1] ?? ''));
    if (note?.contains(link)) {
      unwrap(link);
      continue;
    }
    const mark = raisedMark(link);
    if (!note) continue;
    const label = labels.get(note) ?? labelFor(mark.textContent, taken);
    labels.set(note, label);
    mark.setAttribute('data-footnote', label);
  }
  writeNotes(labels, root);
}

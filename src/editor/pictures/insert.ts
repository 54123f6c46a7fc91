// Stores pictures, and only then writes their links where they were pasted or dropped.
import CodeMirror, { type Doc, type Editor, type Position, type TextMarker } from 'codemirror';
import { causeOf } from '../../base/errors';
import { called, PictureError } from '../../notes/pictures/inspect';
import { pictureLink } from '../../notes/pictures/links';
import type { PictureSource } from '../../notes/pictures/source';
import { compositionEnded } from '../document/composition';
import { blockAt, spansAt } from '../drawing/markdown-mode';
import type { PictureHost } from './pictures';
import { preparePictures } from './prepare';
import { readPictureFile } from './read-file';

/** Where links are to go. The mark follows the edits made while the pictures are stored. */
export interface Spot {
  key: string;
  doc: Doc;
  mark: TextMarker<Position>;
  selected: string;
}

const MOST_NAMED = 3;
/** In the order of their pastes, which is the order that their links are written in. */
const waiting: Spot[] = [];
let lastTurn: Promise<unknown> = Promise.resolve();

async function storeAll(source: PictureSource, host: PictureHost, files: File[]) {
  const links: string[] = [];
  const refusals: string[] = [];
  for (const file of files) {
    try {
      const { bytes, name } = await readPictureFile(file);
      links.push(pictureLink(await source.add(bytes, name), name));
    } catch (error) {
      const isWorded = error instanceof PictureError;
      refusals.push(isWorded ? error.message : `${called(file.name)}: ${causeOf(error)}`);
    }
  }
  if (refusals.length > 0) {
    const outcome = links.length > 0 ? `Added ${links.length} of ${files.length}.` : 'Not added.';
    const more = refusals.length > MOST_NAMED ? [`And ${refusals.length - MOST_NAMED} more.`] : [];
    host.fail([outcome, ...refusals.slice(0, MOST_NAMED), ...more].join(' '));
  }
  return links;
}

/** With its text deleted a mark is gone, and the caret is where that happened. */
const placeOf = ({ mark, doc }: Spot): Position => mark.find() ?? doc.getCursor('from');

/** Inside another link, a link would break both. */
function outsideLinks(cm: Editor, { line, ch }: Position): Position {
  const around = spansAt(cm, line).find(
    (span) => ('url' in span || 'link' in span) && span.from < ch && ch < span.to,
  );
  return { line, ch: around?.to ?? ch };
}

function write(cm: Editor, spot: Spot, links: string[]): void {
  const marked = placeOf(spot);
  const isAtCaret = CodeMirror.cmpPos(marked, cm.getCursor('from')) === 0;
  const replaces = isAtCaret && spot.selected !== '' && cm.getSelection() === spot.selected;
  const from = replaces ? marked : outsideLinks(cm, marked);
  // Each picture gets a line, for its caption.
  const between = blockAt(cm, from.line).kind === 'table' ? ' ' : '\n';
  const follows = spansAt(cm, from.line).some(({ kind, to }) => kind === 'image' && to === from.ch);
  const text = (follows ? between : '') + links.join(between);
  // Text goes in after a mark, which would put a later paste at this place before this one.
  const behind = waiting.filter(
    (other) => other.doc === spot.doc && CodeMirror.cmpPos(placeOf(other), marked) === 0,
  );
  const start = cm.indexFromPos(from);
  cm.operation(() => {
    cm.replaceRange(text, from, replaces ? cm.getCursor('to') : from, 'paste');
    const end = cm.posFromIndex(start + text.length);
    if (isAtCaret && (replaces || !cm.somethingSelected())) cm.setCursor(end);
    for (const other of behind) {
      other.mark.clear();
      other.mark = cm.setBookmark(end);
    }
  });
}

async function insert(cm: Editor, host: PictureHost, spot: Spot, files: File[]): Promise<void> {
  const source = await host.source();
  await source.keepWhile(async () => {
    const links = await storeAll(source, host, files);
    if (links.length === 0) return;
    await preparePictures(host, links.join('\n'));
    await compositionEnded(cm);
    const { key, doc } = spot;
    if (cm.getDoc() === doc) write(cm, spot, links);
    else
      await host.insertInto(key, doc.getValue(), doc.indexFromPos(placeOf(spot)), links.join('\n'));
  });
}

export function insertPictures(cm: Editor, host: PictureHost, spot: Spot, files: File[]) {
  waiting.push(spot);
  const turn = lastTurn
    .then(() => insert(cm, host, spot, files))
    .finally(() => waiting.shift()?.mark.clear());
  lastTurn = Promise.allSettled([turn]);
  return turn;
}

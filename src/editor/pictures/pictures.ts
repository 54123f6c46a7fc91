// With prepare.ts, all that start-up has of pictures. It loads the rest for a note that needs it.
import type { Editor, Position } from 'codemirror';
import { causeOf } from '../../base/errors';
import type { PictureSource } from '../../notes/pictures/source';
import type { PictureRows } from './picture-rows';
import { loaded, mayHavePictures, preparePictures } from './prepare';

/** What the editor needs of its page for pictures. */
export interface PictureHost {
  source(): Promise<PictureSource>;
  view(file: string, name: string): void;
  /** For a note that the editor has left. `at` counts in `seen`, its text at that time. */
  insertInto(key: string, seen: string, at: number, links: string): Promise<void>;
  fail(message: string): void;
}

export interface Point {
  left: number;
  top: number;
}

interface Surroundings {
  host: PictureHost;
  /** The key of the note that is open. */
  key(): string;
  /** Keys wait until this has settled. */
  hold(step: Promise<unknown>): void;
  signal: AbortSignal;
}

/** Long enough for a screenshot, so that the keys after a paste act on its link. */
const LONGEST_HOLD_MS = 700;

export function handlePictures(cm: Editor, { host, key, hold, signal }: Surroundings) {
  let rows: PictureRows | undefined;

  function start() {
    if (!loaded || signal.aborted) return;
    rows ??= new loaded.drawing.PictureRows(cm, loaded.source, host, signal);
    rows.drawAll();
  }

  /** Call when the editor has been given another note. */
  function draw(text: string): void {
    if (!mayHavePictures(text)) return;
    if (loaded) start();
    else void preparePictures(host, text).then(start);
  }

  cm.on('change', (_cm, { from, text }) => {
    if (!rows) draw(text.length > 1 ? text.join('\n') : (cm.getLine(from.line) ?? ''));
  });

  /** At the point of the window, or else in place of the selection. */
  function insert(files: File[], point?: Point): void {
    const doc = cm.getDoc();
    if (point) doc.setCursor(cm.coordsChar(point, 'window'), undefined, { scroll: false });
    // Marked before anything is awaited, while this is the note and the place that were meant.
    const mark = doc.setBookmark(doc.getCursor('from'));
    const spot = { key: key(), doc, mark, selected: doc.getSelection() };
    const inserted = import(/* webpackChunkName: "insert-pictures" */ './insert')
      .then(({ insertPictures }) => insertPictures(cm, host, spot, files))
      .catch((error) => host.fail(`The picture was not added: ${causeOf(error)}`));
    hold(Promise.race([inserted, new Promise((resolve) => setTimeout(resolve, LONGEST_HOLD_MS))]));
  }

  /** False if there is no picture's link at that place. */
  const viewAt = (at: Position): boolean => rows?.viewAt(at) ?? false;

  return { draw, insert, viewAt };
}

export type EditorPictures = ReturnType<typeof handlePictures>;

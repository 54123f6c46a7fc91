// Keeps a row of pictures beside each line that links to any. The link itself stays text.
import type { Editor, LineHandle, LineWidget, Position } from 'codemirror';
import { causeOf } from '../../base/errors';
import { pictureLinksAmong, type PictureLink } from '../../notes/pictures/links';
import type { PictureSource } from '../../notes/pictures/source';
import { readInline } from '../../notes/syntax/inline/inline';
import { spansOfLine } from '../../notes/syntax/spans';
import { addWidgetOfHeight } from '../codemirror-internals';
import { getTop, settleAtTop } from '../document/place';
import { STYLED_LENGTH } from '../drawing/markdown-mode';
import { ImageLoader } from './image-loader';
import type { PictureHost } from './pictures';
import { heightOfRow, measureColumn, rowElement, type Shown } from './row';

/** Without the lines above, which may make it code. That is found out once the line is drawn. */
function likelyLinks(line: string): PictureLink[] {
  const text = line.slice(0, STYLED_LENGTH);
  return text.includes('![') ? pictureLinksAmong(readInline(text), text) : [];
}

export async function findPictures(source: PictureSource, text: string): Promise<void> {
  const links = text.split('\n').flatMap(likelyLinks);
  await Promise.all(links.map(({ target }) => source.find(target)));
}

interface Row {
  /** All that decides how it looks. */
  look: string;
  /** The line's text when it was last read with the lines above. */
  readAs?: string;
  links: PictureLink[];
  widget?: LineWidget;
}

export class PictureRows {
  private readonly rows = new WeakMap<LineHandle, Row>();
  private readonly images: ImageLoader;
  private readonly drawnLines = new Set<LineHandle>();
  private readonly asked = new Set<string>();
  private isRedrawDue = false;
  private column?: number;

  constructor(
    private readonly cm: Editor,
    private readonly source: PictureSource,
    private readonly host: PictureHost,
    private readonly signal: AbortSignal,
  ) {
    this.images = new ImageLoader(cm.getScrollerElement(), source, signal);
    cm.on('refresh', () => (this.column = undefined));
    cm.on('change', (_cm, { from, text }) => {
      const end = Math.min(from.line + text.length, cm.lineCount());
      if (from.line < end) cm.eachLine(from.line, end, (line) => this.draw(line, text.length < 3));
    });
    // A line is also drawn again when an edit above it has turned it into code, or back.
    cm.on('renderLine', (_cm, line) => {
      if (!this.mayShow(line)) return;
      if (this.drawnLines.size === 0) queueMicrotask(() => this.checkDrawnLines());
      this.drawnLines.add(line);
    });
    signal.addEventListener(
      'abort',
      source.onChange(() => this.redrawSoon()),
    );
  }

  drawAll(): void {
    this.cm.operation(() => this.cm.eachLine((line) => this.draw(line, false)));
  }

  viewAt({ line, ch }: Position): boolean {
    const { links = [] } = this.rows.get(this.cm.getLineHandle(line)) ?? {};
    const link = links.find(({ from, to }) => from <= ch && ch <= to);
    const state = link && this.source.known(link.target);
    if (link && state?.kind === 'stored') this.host.view(state.file, link.name);
    return state?.kind === 'stored';
  }

  private mayShow(line: LineHandle): boolean {
    return this.rows.has(line) || line.text.includes('![');
  }

  private checkDrawnLines(): void {
    const { cm } = this;
    const lines = [...this.drawnLines];
    this.drawnLines.clear();
    const isHere = (line: LineHandle) => cm.getLineHandle(cm.getLineNumber(line) ?? -1) === line;
    cm.operation(() => lines.filter(isHere).forEach((line) => this.draw(line, true)));
  }

  /** For news of pictures. What is in view stays there, whatever grows above it. */
  private redrawSoon(): void {
    if (this.isRedrawDue) return;
    this.isRedrawDue = true;
    requestAnimationFrame(() => {
      this.isRedrawDue = false;
      if (this.signal.aborted) return;
      const top = getTop(this.cm);
      this.drawAll();
      settleAtTop(this.cm, top);
    });
  }

  private linksOf(line: LineHandle, withLinesAbove: boolean): PictureLink[] {
    const row = this.rows.get(line);
    if (!withLinesAbove) return row?.readAs === line.text ? row.links : likelyLinks(line.text);
    const text = line.text.slice(0, STYLED_LENGTH);
    // As the line is drawn. The precise state would mean reading the whole note up to here.
    const { block } = this.cm.getStateAfter(this.cm.getLineNumber(line) ?? 0);
    return pictureLinksAmong(spansOfLine(text, block), text);
  }

  /** A picture whose size is not known yet takes no room until it is. */
  private shownOf({ target, name, width }: PictureLink): Shown[] {
    const state = this.source.known(target);
    if (state) return [{ name, width, state }];
    if (this.asked.has(target)) return [];
    this.asked.add(target);
    this.source.find(target).then(
      () => this.redrawSoon(),
      (error) => this.host.fail(`A picture could not be read: ${causeOf(error)}`),
    );
    return [];
  }

  private draw(line: LineHandle, withLinesAbove: boolean): void {
    if (!this.mayShow(line)) return;
    const before = this.rows.get(line);
    const links = this.linksOf(line, withLinesAbove);
    const shown = links.flatMap((link) => this.shownOf(link));
    // A line that opens with a picture reads as its caption.
    const above = links[0]?.from === 0;
    const look = JSON.stringify([above, shown]);
    const readAs = withLinesAbove || before?.readAs === line.text ? line.text : undefined;
    const row = { look, readAs, links, widget: before?.widget };
    this.rows.set(line, row);
    if (look === before?.look) return;
    row.widget?.clear();
    row.widget = shown.length > 0 ? this.addWidget(line, shown, above) : undefined;
  }

  private addWidget(line: LineHandle, shown: Shown[], above: boolean): LineWidget {
    const element = rowElement(shown, this.host.view);
    const height = heightOfRow(shown, (this.column ??= measureColumn(this.cm)));
    const widget = addWidgetOfHeight(this.cm, line, element, { above, height });
    widget.on('redraw', () => this.images.watch(element));
    return widget;
  }
}

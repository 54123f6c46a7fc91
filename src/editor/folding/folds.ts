import CodeMirror, { type Doc, type Editor, type Position, type TextMarker } from 'codemirror';
import type { EditorChangeCancellable, EditorSelectionChange, MarkerRange } from 'codemirror';
import { blockAt } from '../drawing/markdown-mode';
import {
  blockAround,
  itemAt,
  linesUnder,
  ownerOf,
  sectionLevel,
  type Lines,
} from '../writing/outline';

interface Fold {
  /** Hides whole lines. Joined to the line above, they would lend it their indent and tint. */
  hidden: TextMarker<MarkerRange>;
  /** The `…` after the heading or item. */
  sign: TextMarker<Position>;
}

/** A fold that a change has come near, to be looked at once the change is made. */
interface Stirred {
  isOutside: boolean;
  /** The heading or item that it hung from, and where that was. */
  title: string;
  line: number;
}

const overlap = (a: Lines, b: Lines) => a.first <= b.last && b.first <= a.last;
const covers = (a: Lines, b: Lines) => a.first <= b.first && b.last <= a.last;

/**
 * The folds of the notes that an editor shows. The rule that keeps folded text from being deleted
 * unseen: a fold opens as soon as a selection or one of the writer's edits reaches into it.
 */
export class Folds {
  private readonly byDoc = new WeakMap<Doc, Set<Fold>>();
  private readonly stirred = new Map<Fold, Stirred>();

  constructor(private readonly cm: Editor) {
    cm.on('changes', () => this.stirred.size > 0 && cm.operation(() => this.settle()));
    // A change that is refused or changes nothing stirs a fold, and no `changes` follows it.
    cm.on('swapDoc', () => this.stirred.clear());
  }

  /** The last line hidden under this heading or item, if it is folded. */
  endOf(line: number): number | undefined {
    return this.list().find(({ owner }) => owner === line)?.last;
  }

  /** The widest fold that this line hangs over or is hidden in, from its heading or item on. */
  around(line: number): Lines | undefined {
    return this.list()
      .map(({ owner, last }) => ({ first: owner, last }))
      .sort((a, b) => a.first - b.first)
      .find(({ first, last }) => first <= line && line <= last);
  }

  toggle(line: number): void {
    const folded = this.list().find(({ owner }) => owner === line);
    if (folded) return this.open(folded.fold);
    const under = linesUnder(this.cm, line);
    if (!under) return;
    if (this.selections().some((lines) => overlap(lines, under))) {
      this.cm.setCursor(this.lineEnd(line));
    }
    this.close(under);
  }

  /** Acts on the caret's line, or else on the item or section that it is in. */
  toggleAtCaret(): boolean {
    const { line } = this.cm.getCursor();
    const owner = this.endOf(line) ? line : ownerOf(this.cm, line);
    if (owner !== undefined) this.toggle(owner);
    return owner !== undefined;
  }

  openOver(first: number, last = first): void {
    for (const it of this.list()) if (overlap(it, { first, last })) this.open(it.fold);
  }

  openAll(): void {
    this.openOver(0, Infinity);
  }

  /** Opens the folds that hang from these lines. Returns what closes them at their new places. */
  lift(lines: Lines): (lineAfter: (line: number) => number) => void {
    const lifted = this.list().filter(({ owner }) => lines.first <= owner && owner <= lines.last);
    for (const { fold } of lifted) this.open(fold);
    return (lineAfter) => {
      for (const { owner, first, last } of lifted) {
        const shift = lineAfter(owner) - owner;
        const isWhole = lineAfter(last) - last === shift && lineAfter(first) - first === shift;
        if (isWhole) this.close({ first: first + shift, last: last + shift });
      }
    };
  }

  private list() {
    const folds = [...(this.byDoc.get(this.cm.getDoc()) ?? [])];
    return folds.flatMap((fold) => {
      const range = fold.hidden.find();
      if (!range) return [];
      const [first, last] = [range.from.line, range.to.line];
      return { fold, first, last, owner: fold.sign.find()?.line ?? first - 1 };
    });
  }

  private lineEnd(line: number): Position {
    return { line, ch: this.cm.getLine(line).length };
  }

  private selections(): Lines[] {
    return this.cm.listSelections().map((it) => ({ first: it.from().line, last: it.to().line }));
  }

  private open(fold: Fold): void {
    this.byDoc.get(this.cm.getDoc())?.delete(fold);
    this.stirred.delete(fold);
    fold.hidden.clear();
    fold.sign.clear();
  }

  private close(lines: Lines): void {
    const { cm } = this;
    if (this.selections().some((selected) => overlap(selected, lines))) return;
    for (const other of this.list()) {
      // CodeMirror lets one fold lie within another, but not across its edge.
      const isNested =
        other.first !== lines.first && (covers(lines, other) || covers(other, lines));
      if (overlap(other, lines) && !isNested) this.open(other.fold);
    }
    const widget = Object.assign(document.createElement('span'), {
      className: 'fold-mark',
      textContent: '…',
      title: 'Unfold',
    });
    const owner = this.ownerAbove(lines.first);
    const options = { collapsed: true, inclusiveLeft: true, inclusiveRight: true };
    const fold = {
      hidden: cm.markText({ line: lines.first, ch: 0 }, this.lineEnd(lines.last), options),
      sign: cm.setBookmark(this.lineEnd(owner), { widget, insertLeft: true }),
    };
    widget.addEventListener('mousedown', (event) => {
      event.preventDefault();
      cm.operation(() => this.open(fold));
      cm.focus();
    });
    this.watched(cm.getDoc()).add(fold);
  }

  /** An underlined heading starts more than one line above what it hides. */
  private ownerAbove(first: number): number {
    const isUnderlined = blockAt(this.cm, first - 1).kind === 'underline';
    return isUnderlined ? blockAround(this.cm, first - 1).first : first - 1;
  }

  private watched(doc: Doc): Set<Fold> {
    let folds = this.byDoc.get(doc);
    if (!folds) {
      this.byDoc.set(doc, (folds = new Set()));
      // A document's listeners run before the editor's, which record the change as it then is.
      CodeMirror.on(doc, 'beforeChange', (_doc, change) => this.beforeChange(change));
      CodeMirror.on(doc, 'beforeSelectionChange', (_doc, change) => this.beforeSelection(change));
    }
    return folds;
  }

  private beforeSelection(change: EditorSelectionChange): void {
    const { ranges, origin } = change;
    const folds = this.list().sort((a, b) => a.first - b.first);
    // A click below the last line, or a triple click on a heading, is not aimed at what is hidden.
    const isAimless = origin === '+move' || origin === '*mouse';
    const inView = (at: Position) => {
      const fold =
        isAimless && folds.find(({ first, last }) => first <= at.line && at.line <= last);
      return fold ? this.lineEnd(fold.first - 1) : at;
    };
    const shown = ranges.map(({ anchor, head }) => ({
      anchor: inView(anchor),
      head: inView(head),
    }));
    if (isAimless && folds.length > 0) change.update(shown as typeof ranges);
    for (const { anchor, head } of shown) {
      const lines = {
        first: Math.min(anchor.line, head.line),
        last: Math.max(anchor.line, head.line),
      };
      // A fold that others have just changed is made anew, around the caret if need be.
      for (const { fold, ...hidden } of folds) {
        if (overlap(hidden, lines) && !this.stirred.get(fold)?.isOutside) this.open(fold);
      }
    }
  }

  private beforeChange(change: EditorChangeCancellable): void {
    const { cm } = this;
    const { from, to, text, origin } = change;
    const changed = { first: from.line, last: to.line };
    const isOutside = origin === 'outside';
    let isUnseen = false;
    for (const { fold, owner, first, last } of this.list()) {
      // Lines that others add at its end arrive at the start of the line below.
      if (!overlap(changed, { first: owner, last: isOutside ? last + 1 : last })) continue;
      const isInLine = from.line === to.line && text.length === 1;
      const isIndent = isInLine && !(cm.getRange(from, to) + text.join('')).trim();
      const reachesIn = overlap(changed, { first, last }) && !isIndent;
      const splitsTitle = text.length > 1 && to.ch > 0;
      if (!isOutside && (reachesIn || splitsTitle)) {
        isUnseen ||= reachesIn;
        this.open(fold);
      } else if (this.stirred.get(fold)?.isOutside !== isOutside) {
        this.stirred.set(fold, { isOutside, title: cm.getLine(owner), line: owner });
      }
    }
    // Backspace or Delete at the edge of a fold only opens it.
    if (isUnseen && origin === '+delete') change.update?.(from, from, ['']);
  }

  private settle(): void {
    const stirred = [...this.stirred];
    const places = new Map(this.list().map((place) => [place.fold, place]));
    this.stirred.clear();
    for (const [fold, { isOutside }] of stirred) {
      if (isOutside || !this.stillHangs(fold)) this.open(fold);
    }
    for (const [fold, before] of stirred) {
      if (before.isOutside) this.closeAnew(before, places.get(fold));
    }
  }

  /** Whether its sign still ends a heading or an item. */
  private stillHangs({ sign }: Fold): boolean {
    const at = sign.find();
    if (!at || at.ch < this.lineEnd(at.line).ch) return false;
    return Boolean(sectionLevel(blockAt(this.cm, at.line)) || itemAt(this.cm, at.line));
  }

  /** Others may have rewritten the heading, or moved it, or replaced a stretch that holds it all. */
  private closeAnew({ title, line }: Stirred, place?: Lines): void {
    const { cm } = this;
    const above = place?.first ? this.ownerAbove(place.first) : undefined;
    const isIntact =
      place && above !== undefined && (linesUnder(cm, above)?.last ?? -1) >= place.last;
    const owner = isIntact ? above : (this.nearestLine(title, line) ?? above);
    const under = owner === undefined ? undefined : linesUnder(cm, owner);
    if (!under) return;
    for (const selected of this.selections()) {
      if (overlap(selected, under)) under.last = selected.first - 1;
    }
    if (under.last >= under.first) this.close(under);
  }

  private nearestLine(text: string, near: number): number | undefined {
    for (let distance = 0; distance <= Math.max(near, this.cm.lastLine()); distance++) {
      const found = [near + distance, near - distance].find((it) => this.cm.getLine(it) === text);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

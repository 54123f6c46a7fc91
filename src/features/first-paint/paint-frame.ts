import { drawCopy, type ElementCopy } from '../../base/element-copy';
import { shortDate } from '../../ui/dates';
import type { Frame, Snapshot } from './snapshot';

/** A copy only looks like its controls: a screen reader and the Tab key wait for the real ones. */
function drawPart(copy: ElementCopy): HTMLElement {
  const part = drawCopy(copy);
  part.ariaHidden = 'true';
  for (const control of part.querySelectorAll<HTMLElement>('button, input')) control.tabIndex = -1;
  return part;
}

export function markChosenRow(page: Element, id: string | undefined): void {
  for (const row of page.querySelectorAll<HTMLElement>('[data-note]')) {
    row.ariaSelected = String(row.dataset.note === id);
  }
}

function drawSidebar({ sidebar, rows, rowHeight }: Frame): HTMLElement {
  const drawn = drawPart(sidebar);
  const inView = rows.slice(0, Math.ceil(innerHeight / rowHeight));
  drawn.querySelector('[role=listbox]')?.append(...inView.map(({ copy }) => drawCopy(copy)));
  // What was "Today" when it was copied may not be any more.
  for (const date of drawn.querySelectorAll<HTMLElement>('[data-time]')) {
    date.textContent = shortDate(Number(date.dataset.time));
  }
  return drawn;
}

function drawHint(copy: ElementCopy): HTMLElement {
  const hint = drawPart(copy);
  // A click gives the page the focus as it starts, and must still find the hint's button.
  const follow = () => (hint.hidden = document.hasFocus() && !hint.querySelector('button:hover'));
  hint.hidden = document.hasFocus();
  for (const type of ['focus', 'blur']) addEventListener(type, follow);
  return hint;
}

/** Paints the list and the bars around the note. They are drawn first, so it is all or nothing. */
export function paintFrame(page: Element, frame: Frame, snapshot?: Snapshot): void {
  const sidebar = drawSidebar(frame);
  const bars = (snapshot?.bars ?? frame.blankBars).map(drawPart);
  if (frame.hint) bars.push(drawHint(frame.hint));
  markChosenRow(sidebar, snapshot?.id);
  page.querySelector('.sidebar')?.replaceWith(sidebar);
  page.querySelector('.sheet')?.append(...bars);
}

import type { Input } from '../../state/input/input';

// A click in the first frame is recorded by what it was on, not by where that was. In the real page
// the same spot may hold another note or another line.

export const CONTROLS = '[data-note], button:enabled, input, .cm-box, [data-file]';
const LINES = '.picture > :not(.picture-widget, .placeholder)';

/** The same for a button and its copy. What follows a colon is news, which changes. */
export const nameOf = ({ dataset, ariaLabel }: HTMLElement): string | undefined =>
  dataset.name ?? ariaLabel?.split(':')[0];

function clickOnText(pane: Element, target: Element, event: MouseEvent): Input | undefined {
  const lines = [...pane.querySelectorAll<HTMLElement>(LINES)];
  const topOf = (line: Element) => line.getBoundingClientRect().top;
  const line = lines.findLast((it) => topOf(it) <= event.clientY) ?? lines[0];
  if (!line) return undefined;
  return {
    kind: 'click',
    line: Number(line.dataset.line ?? -1),
    x: event.clientX,
    y: event.clientY - topOf(line),
    opensLink: (event.ctrlKey || event.metaKey) && target.closest('.cm-link') !== null,
  };
}

/** What a click on this element of the first frame asks for. `note` is the one shown as chosen. */
export function clickedIn(target: Element, event: MouseEvent, note?: string): Input | undefined {
  const control = target.closest<HTMLElement>(CONTROLS);
  if (!control) {
    const pane = target.closest('.editor-pane:not(.left)');
    return pane && !target.matches('.picture-bar') ? clickOnText(pane, target, event) : undefined;
  }
  const { shiftKey, ctrlKey, metaKey } = event;
  const id = control.dataset.note;
  if (id) return { kind: 'press', on: { is: 'row', id, keys: { shiftKey, ctrlKey, metaKey } } };
  if (control.matches('input')) return { kind: 'press', on: { is: 'search' } };
  const { file } = control.dataset;
  if (file) return { kind: 'press', on: { is: 'picture', file } };
  const line = control.closest<HTMLElement>('[data-line]');
  if (line) {
    const text = line.textContent ?? '';
    return { kind: 'press', on: { is: 'task', line: Number(line.dataset.line), text } };
  }
  const state = control.ariaPressed ?? control.ariaExpanded;
  return { kind: 'press', on: { is: 'button', name: nameOf(control) ?? '', state, note } };
}

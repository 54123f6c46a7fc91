/**
 * A click on a dialog's text puts the page's selection there, and Chromium leaves it there when it
 * gives the focus back. A field that has the focus but not the selection drops every letter.
 */
export function returnCaret(): void {
  const field = document.activeElement;
  const isField = field instanceof HTMLTextAreaElement || field instanceof HTMLInputElement;
  if (!isField || getSelection()?.anchorNode?.contains(field)) return;
  field.blur();
  field.focus({ preventScroll: true });
}

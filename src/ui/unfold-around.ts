/** Unfolds the callouts that hide an element. */
export function unfoldAround(element: Element): void {
  for (let around = element.parentElement; around; around = around.parentElement) {
    if (around.matches('details.callout')) around.setAttribute('open', '');
  }
}

/**
 * The editor holds only the lines in view, and the browser does not wait for the renderer to load.
 * So printing from the browser's menu with no preview open prints the whole note as it is written.
 */
export function printSourceUnlessRendered(text: () => string, signal: AbortSignal): void {
  let sheet: HTMLElement | undefined;
  const addSheet = () => {
    if (document.querySelector('.printable')) return;
    sheet = document.body.appendChild(document.createElement('div'));
    sheet.className = 'printable print-only source';
    sheet.textContent = text();
  };
  addEventListener('beforeprint', addSheet, { signal });
  addEventListener('afterprint', () => sheet?.remove(), { signal });
}

// The first paint asks for the app's style sheet, and leaves it switched off.
const link = document.querySelector<HTMLLinkElement>('#app-styles');

export function stylesLoaded(): Promise<unknown> | undefined {
  if (!link || link.sheet) return undefined;
  return new Promise((resolve, reject) =>
    Object.assign(link, { onload: resolve, onerror: reject }),
  );
}

export function applyStyles(): void {
  link?.removeAttribute('media');
}

/** One call for the find bar. */
export interface FindRequest {
  field: 'find' | 'replace';
  /** What has been typed since the call. */
  typed(): string;
}

/** The bar may have to load first. Until it takes the focus, a hidden field keeps keys from the note. */
export function requestFind(field: FindRequest['field'], host: HTMLElement): FindRequest {
  const standIn = host.appendChild(document.createElement('input'));
  standIn.className = 'visually-hidden';
  standIn.style.top = '0';
  standIn.ariaLabel = 'Find';
  standIn.addEventListener('blur', () => queueMicrotask(() => standIn.remove()));
  standIn.focus({ preventScroll: true });
  return { field, typed: () => standIn.value };
}

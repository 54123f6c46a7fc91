// `storage.session` ends with the browser, so a copied or restored profile cannot reuse a counter.

export async function readWriterId(): Promise<string | undefined> {
  const { writer } = await chrome.storage.session.get('writer');
  return typeof writer === 'string' ? writer : undefined;
}

export function keepWriterId(writer: string): Promise<void> {
  return chrome.storage.session.set({ writer });
}

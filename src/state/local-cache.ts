// localStorage reads synchronously, so a page has it before its first paint, but a killed browser
// loses its last writes. Only what is cheap to lose goes here, so a failure is only logged.

export function readCache(key: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(localStorage.getItem(key) ?? '{}'));
  } catch (error) {
    console.warn(`The cached "${key}" is unreadable and is ignored.`, error);
    return {};
  }
}

export function writeCache(key: string, value: object): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch (error) {
    console.warn(`"${key}" could not be cached.`, error);
    localStorage.removeItem(key);
  }
}

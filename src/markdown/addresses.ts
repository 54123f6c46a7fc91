/** Whether a link from a note may be opened. A relative one would lead into the extension. */
export function isSafeAddress(address: string): boolean {
  return /^(?:https?:\/\/|mailto:|tel:)/i.test(address);
}

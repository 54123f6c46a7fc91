// A picture is stored before its link is written, and in between nothing shows that it is used.

const LOCK = 'flyleaf-pictures';
const RETRY_MS = 500;

/** No picture is removed until `work`, which stores pictures and writes their links, has ended. */
export async function keepPicturesWhile<Result>(work: () => Promise<Result>): Promise<Result> {
  return navigator.locks.request(LOCK, { mode: 'shared' }, work);
}

/** It does not queue for the lock, or a paste would wait behind it for a long import to end. */
export async function whenNoneIsInHand(work: () => Promise<void>): Promise<void> {
  const attempt = async (lock: Lock | null) => lock !== null && (await work(), true);
  while (!(await navigator.locks.request(LOCK, { ifAvailable: true }, attempt))) {
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

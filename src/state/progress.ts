import type { OnProgress } from '../storage/edits/portions';
import { notify, withdraw, type Notice } from './notices';

/** Work that takes longer than this before its first portion is announced without a figure. */
const UNNOTICED_MS = 500;

/** Shows how far `work` has come, unless it ends soon and with its first portion. */
export async function withProgress<Result>(
  doing: string,
  work: (onProgress: OnProgress) => Promise<Result>,
): Promise<Result> {
  let shown: Notice | undefined;
  function show(message: string) {
    if (message !== shown?.message) notify((shown = { topic: 'progress', message, lasting: true }));
  }
  const timer = setTimeout(() => shown || show(`${doing}…`), UNNOTICED_MS);
  try {
    return await work((done, total) => {
      // In tenths, as a screen reader says each step.
      if (done < total) show(`${doing}… ${Math.floor((done / total) * 10) * 10}%`);
    });
  } finally {
    clearTimeout(timer);
    if (shown) withdraw(shown);
  }
}

import type { OnProgress } from '../storage/edits/portions';
import { notify, withdraw, type Notice } from './notices';

/** Shows how far `work` has come, unless it ends with its first portion. */
export async function withProgress<Result>(
  doing: string,
  work: (onProgress: OnProgress) => Promise<Result>,
): Promise<Result> {
  let shown: Notice | undefined;
  try {
    return await work((done, total) => {
      // In tenths, as a screen reader says each step.
      const message = `${doing}… ${Math.floor((done / total) * 10) * 10}%`;
      if (done === total || message === shown?.message) return;
      notify((shown = { topic: 'progress', message, lasting: true }));
    });
  } finally {
    if (shown) withdraw(shown);
  }
}

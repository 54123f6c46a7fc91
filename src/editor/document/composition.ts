import type { Editor } from 'codemirror';
import { compositionStart } from '../codemirror-internals';

/** An edit would leave an input method's half-made word behind. */
export async function compositionEnded(cm: Editor): Promise<void> {
  while (compositionStart(cm)) {
    await new Promise((resolve) =>
      cm
        .getInputField()
        .addEventListener('compositionend', () => setTimeout(resolve), { once: true }),
    );
  }
}

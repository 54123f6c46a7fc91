import * as v from 'valibot';
import { reactive, watch } from 'vue';
import { send } from '../../../browser/messages';
import { taskLine, typedLine } from '../../../notes/syntax/additions';
import { causeOf } from '../../../base/errors';
import { exceedsNoteLimit, NOTE_LIMIT_LABEL } from '../../../notes/text';
import { addQuickLine } from '../worker/capture-messages';
import { outcome, showFailure } from './outcome';

// A popup closes with no warning, and only localStorage is written before the next line runs.
const KEY = 'popup-draft.1';

// The next key overwrites a draft, so damage to one part must not cost the others.
const draftSchema = v.object({
  text: v.fallback(v.string(), ''),
  asTask: v.fallback(v.boolean(), false),
  /** Lines that were entered, until the worker says that they are stored. */
  unconfirmed: v.fallback(v.array(v.string()), () => []),
});

function storedDraft(): v.InferOutput<typeof draftSchema> {
  const stored = v.safeParse(
    v.pipe(v.string(), v.parseJson(), draftSchema),
    localStorage.getItem(KEY),
  );
  return stored.success ? stored.output : { text: '', asTask: false, unconfirmed: [] };
}

export function useQuickDraft() {
  const draft = reactive(storedDraft());
  const keep = () => {
    try {
      localStorage.setItem(KEY, JSON.stringify(draft));
    } catch (error) {
      showFailure(`This line will not outlast the popup: ${causeOf(error)}`);
    }
  };
  watch(draft, keep, { flush: 'sync' });

  let queue = Promise.resolve();
  function deliver(line: string, again: boolean): void {
    queue = queue.then(async () => {
      try {
        const noteId = await send(addQuickLine, { line, again });
        if (!again) outcome.value = { message: 'Added to your Inbox.', noteId };
      } catch (error) {
        showFailure(`Not added: ${causeOf(error)} Your line is back in the box.`);
        draft.text = `${line} ${draft.text}`.trim();
      }
      draft.unconfirmed.splice(draft.unconfirmed.indexOf(line), 1);
    });
  }
  for (const line of draft.unconfirmed) deliver(line, true);

  function add(): void {
    if (!draft.text.trim()) return;
    if (exceedsNoteLimit(draft.text)) return showFailure(`A note holds up to ${NOTE_LIMIT_LABEL}.`);
    const line = draft.asTask ? taskLine(draft.text) : typedLine(draft.text);
    Object.assign(draft, { unconfirmed: [...draft.unconfirmed, line], text: '' });
    deliver(line, false);
  }

  return { draft, add };
}

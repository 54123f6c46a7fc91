import { shallowRef } from 'vue';
import { openNotebook } from '../../../browser/tabs';
import { causeOf } from '../../../base/errors';
import type { PageNotice } from '../content/messages';

/** What the popup last did, or failed to do. */
export const outcome = shallowRef<PageNotice>();

export function showFailure(error: unknown): void {
  outcome.value = { message: causeOf(error), failed: true };
}

/** Firefox leaves a popup open when a tab opens behind it. */
export function leaveFor(noteId?: string): void {
  openNotebook(noteId && `note/${noteId}`).then(() => window.close(), showFailure);
}

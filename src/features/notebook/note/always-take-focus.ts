import type { Notebook } from '../../../state/notebook';
import { notify } from '../../../state/notices';
import { chooseSetting } from '../../../storage/db/settings';
import { focusNote } from '../page';

/** The name by which the first frame knows the button. */
export const ALWAYS_TAKE_FOCUS = 'Always take the focus';

export async function alwaysTakeFocus({ store }: Notebook): Promise<void> {
  await focusNote();
  await chooseSetting(store, 'takeFocus', true);
  notify({ message: 'New tabs now start in the note. Options can change that back.' });
}

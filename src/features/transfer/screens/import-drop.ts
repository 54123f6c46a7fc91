import { createApp } from 'vue';
import type { Store } from '../../../storage/db/store';
import DropPanel from './DropPanel.vue';
import type { Dropped } from './dropped-files';

let panel: InstanceType<typeof DropPanel> | undefined;

/**
 * Imports files and folders dropped on a page, and shows the progress and the result there.
 * A DataTransfer empties when its event ends, so the caller collects the items before loading this.
 */
export function importDrop(store: Store, dropped: Dropped[]): Promise<void> {
  panel ??= createApp(DropPanel, { store }).mount(
    document.body.appendChild(document.createElement('div')),
  ) as InstanceType<typeof DropPanel>;
  return panel.add(dropped);
}

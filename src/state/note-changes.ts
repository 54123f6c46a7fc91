import { onStoreChange } from '../storage/db/store';
import { report } from './notices';

/** Hears which notes changed, one call at a time. A hidden tab only collects their ids. */
export function onNotesChanged(listener: (ids: string[]) => Promise<unknown>): void {
  const changed = new Set<string>();
  let running = false;

  async function deliver() {
    if (running) return;
    running = true;
    while (changed.size > 0 && !document.hidden) {
      const ids = [...changed];
      changed.clear();
      await listener(ids).catch(report('The latest changes could not be read'));
    }
    running = false;
  }

  onStoreChange(({ notes = [] }) => {
    for (const id of notes) changed.add(id);
    void deliver();
  });
  document.addEventListener('visibilitychange', deliver);
}

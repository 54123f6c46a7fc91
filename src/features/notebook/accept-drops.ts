import { report } from '../../state/notices';
import type { Store } from '../../storage/db/store';
import { loadImportDrop } from '../transfer/for-notebook';

const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');

/** Files dropped anywhere on the page are imported, not put into the open note. */
export function acceptDroppedFiles(store: Store): void {
  function claim(event: DragEvent): boolean {
    if (!hasFiles(event)) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  function onDrop(event: DragEvent) {
    if (!claim(event)) return;
    // The items can be read only while the event lasts.
    const dropped = [...(event.dataTransfer?.items ?? [])].flatMap(
      (item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? [],
    );
    loadImportDrop()
      .then(({ importDrop }) => importDrop(store, dropped))
      .catch(report('The files could not be imported'));
  }

  addEventListener('dragover', claim, { capture: true });
  addEventListener('drop', onDrop, { capture: true });
}

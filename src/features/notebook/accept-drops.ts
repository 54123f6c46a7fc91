import { holdInput } from '../../state/input/hold-input';
import { report } from '../../state/notices';
import type { Store } from '../../storage/db/store';
import { loadImportDrop } from '../transfer/for-notebook';
import { page } from './page';
import { loadAddPictures } from './pictures/picture-host';

const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');

/** False if the files are not all pictures, or were not dropped on the note. */
async function takePictures({ target, clientX, clientY }: DragEvent, files: File[]) {
  if (files.length === 0 || !(target instanceof Element) || !target.closest('.sheet')) return false;
  if (!(await (await loadAddPictures()).areAllPictures(files))) return false;
  const point = target.closest('.editor-pane') ? { left: clientX, top: clientY } : undefined;
  page.editor?.focus();
  page.editor?.insertPictures(files, point);
  return true;
}

/** Pictures dropped on the note go into it. Any other drop of files is imported. */
export function acceptDroppedFiles(store: Store): void {
  async function take(event: DragEvent) {
    // The items can be read only while the event lasts.
    const dropped = [...(event.dataTransfer?.items ?? [])].flatMap(
      (item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? [],
    );
    const hasFolder = dropped.some((item) => 'isDirectory' in item && item.isDirectory);
    const files = hasFolder ? [] : [...(event.dataTransfer?.files ?? [])];
    if (await holdInput(takePictures(event, files))) return;
    await (await loadImportDrop()).importDrop(store, dropped);
  }

  function onDrop(event: DragEvent) {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    // The editor sees no drop, and would go on showing where one would land.
    event.target?.dispatchEvent(new DragEvent('dragleave', { bubbles: true }));
    take(event).catch(report('The files could not be imported'));
  }

  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault(), true);
  addEventListener('drop', onDrop, true);
}

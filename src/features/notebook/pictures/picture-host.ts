import type { PictureHost } from '../../../editor/pictures/pictures';
import type { Notebook } from '../../../state/notebook';
import { notify, report } from '../../../state/notices';

export const loadAddPictures = () =>
  import(/* webpackChunkName: "add-pictures" */ './add-pictures');

/** Ties the editor's pictures to storage and the viewer, each loaded when it is first needed. */
export function pictureHost(notebook: Notebook): PictureHost {
  async function source() {
    const { pictureSource } = await import(
      /* webpackChunkName: "pictures" */ '../../../state/pictures'
    );
    return pictureSource(notebook.store);
  }

  async function view(file: string, name: string) {
    const { viewPicture } = await import(
      /* webpackChunkName: "view-picture" */ '../../../ui/view-picture'
    );
    await viewPicture({ source: await source(), file, name });
  }

  return {
    source,
    view: (file, name) => void view(file, name).catch(report('The picture could not be opened')),
    insertInto: async (...where) => (await loadAddPictures()).insertInto(notebook, ...where),
    fail: (message) => notify({ message, error: true }),
  };
}

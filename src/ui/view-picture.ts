import { createApp } from 'vue';
import type { PictureSource } from '../notes/pictures/source';
import PictureViewer from './PictureViewer.vue';

let isOpen = false;

/** Shows a stored picture enlarged, over the page. Rejects if the picture cannot be read. */
export async function viewPicture(picture: {
  source: PictureSource;
  file: string;
  name: string;
}): Promise<void> {
  const { url, release } = await picture.source.open(picture.file);
  // The second click of a double click.
  if (isOpen) return release();
  isOpen = true;
  const host = document.body.appendChild(document.createElement('div'));
  const viewer = createApp(PictureViewer, {
    ...picture,
    url,
    onClose() {
      viewer.unmount();
      host.remove();
      release();
      isOpen = false;
    },
  });
  viewer.mount(host);
}

import { renderParts } from './render-parts';

addEventListener('message', ({ data }: MessageEvent<string>) => {
  // Unlike a rejection, a reported error reaches the page.
  renderParts(data, true).then((parts) => postMessage(parts), reportError);
});

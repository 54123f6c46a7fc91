import { renderParts } from './render-parts';

addEventListener('message', ({ data }: MessageEvent<string>) =>
  postMessage(renderParts(data, true)),
);

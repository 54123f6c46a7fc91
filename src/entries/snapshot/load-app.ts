import { warmUpDatabase } from '../../storage/warm-up';

function start(): void {
  const script = Object.assign(document.createElement('script'), { src: '/newtab.js' });
  const styles = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: '/newtab.css',
    id: 'app-styles',
  });
  document.head.append(script, styles);
  warmUpDatabase();
}

/** Not before the first frame is under way, which loading would hold up. A hidden tab has none. */
export function loadApp(): void {
  if (document.hidden) start();
  else requestAnimationFrame(start);
}

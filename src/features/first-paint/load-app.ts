import { warmUpDatabase } from '../../storage/db/warm-up';

/** A script added this way does not hold up the first frame. */
export function loadApp(): void {
  const script = Object.assign(document.createElement('script'), { src: '/newtab.js' });
  const styles = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: '/newtab.css',
    id: 'app-styles',
    // Held back until the handover, or the first paint would be styled and drawn a second time.
    media: 'not all',
  });
  document.head.append(script, styles);
  warmUpDatabase();
}

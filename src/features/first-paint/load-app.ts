import { warmUpDatabase } from '../../storage/db/warm-up';

/** A script added this way does not hold up the first frame. */
export function loadApp(): void {
  document.head.append(Object.assign(document.createElement('script'), { src: '/newtab.js' }));
  warmUpDatabase();
}

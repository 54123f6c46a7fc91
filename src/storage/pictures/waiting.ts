import { storedValue } from '../db/stored-value';

/** What sync knows of pictures that notes use and this device lacks, by file name. */
export const awaitedPictures = storedValue<Record<string, 'on-its-way' | 'needs-server'>>(
  'awaited-pictures',
  {},
);

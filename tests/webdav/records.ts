import { typedVersion } from '../../src/notes/edit';
import { sealRecord } from '../../src/notes/record';

export const signal = new AbortController().signal;

export const recordOf = (id: string, text: string) =>
  sealRecord(id, typedVersion(text, { writer: 'writer', rank: 1 }));

import { typedVersion } from '../../src/notes/crdt/edit';
import { sealRecord } from '../../src/notes/crdt/record';

export const signal = new AbortController().signal;

export const recordOf = (id: string, text: string) =>
  sealRecord(id, typedVersion(text, { writer: 'writer', rank: 1 }));

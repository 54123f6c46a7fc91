// Looks for pictures wherever this device keeps text. Unlike the reader of links, it counts any
// mention, even in code or in a link that is broken: a wrong guess here only keeps a file.
import { FILE_NAME, nameKey } from '../../notes/pictures/file-name';
import type { StoredPicture } from '../db/schema';
import type { Store } from '../db/store';
import { historyRange } from '../history/history';

const MENTION = new RegExp(
  `(${FILE_NAME.source})|!\\[\\[([^\\n|]{1,500}?)(?:\\\\?\\||\\]\\])`,
  'g',
);
/** A text may have a megabyte. */
const ROWS_A_PAGE = 50;

/** Of a head, a trash entry or a branch; all of any other row, and of one that is damaged. */
function textOf(row: unknown): string {
  const text = typeof row === 'string' ? row : Object(row).version?.text;
  return typeof text === 'string' ? text : (JSON.stringify(row) ?? '');
}

/** Some pictures, from which those that a text mentions are taken away. */
export class Unmentioned {
  readonly files: Set<string>;
  private readonly byName = new Map<string, string[]>();

  constructor(pictures: readonly StoredPicture[]) {
    this.files = new Set(pictures.map(({ file }) => file));
    for (const { file, names } of pictures) {
      for (const key of [file, ...names])
        this.byName.set(key, [...(this.byName.get(key) ?? []), file]);
    }
  }

  read(rows: readonly unknown[]): void {
    for (const row of rows) {
      for (const [, file, name = ''] of textOf(row).matchAll(MENTION)) {
        for (const found of this.byName.get(file ?? nameKey(name)) ?? []) this.files.delete(found);
      }
    }
  }

  /** A page at a time, so that neither the tab nor any writer waits long. */
  async readStore({ db }: Store, name: 'heads' | 'trash' | 'history' | 'branches' | 'damaged') {
    for (let range: IDBKeyRange | null = null; this.files.size > 0;) {
      const { store } = db.transaction(name);
      const [keys, rows]: [IDBValidKey[], unknown[]] = await Promise.all([
        store.getAllKeys(range, ROWS_A_PAGE),
        store.getAll(range, ROWS_A_PAGE),
      ]);
      this.read(rows);
      if (keys.length < ROWS_A_PAGE) return;
      range = IDBKeyRange.lowerBound(keys.at(-1), true);
    }
  }

  /** The note as it is, in the trash and in history. */
  async readNote({ db }: Store, id: string): Promise<void> {
    const [head, trashed, history] = await Promise.all([
      db.get('heads', id),
      db.get('trash', id),
      db.getAll('history', historyRange(id)),
    ]);
    this.read([head, trashed, ...history]);
  }
}

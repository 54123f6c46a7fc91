// Looks for pictures wherever this device keeps text. A wrong guess here only keeps a file.
import { mentionsIn } from '../../notes/pictures/mentions';
import type { StoredPicture } from '../db/schema';
import type { Store } from '../db/store';
import { historyRange } from '../history/history';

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
  private readonly byName = new Map<string, string>();

  constructor(pictures: readonly StoredPicture[]) {
    this.files = new Set(pictures.map(({ file }) => file));
    for (const { file, names } of pictures) {
      for (const key of [file, ...names]) this.byName.set(key, file);
    }
  }

  read(rows: readonly unknown[]): void {
    for (const row of rows) {
      for (const key of mentionsIn(textOf(row))) {
        const file = this.byName.get(key);
        if (file) this.files.delete(file);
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

import { groupBy } from '../../../base/group-by';
import { checkSize } from '../../../notes/pictures/inspect';
import { hiddenPart } from '../files/file-kinds';
import { decoded, joinPath, keyOf } from '../files/paths';
import { folderOf, nameOf, readBytes, type SourceFile } from '../files/source-file';
import type { Picture } from './note-pictures';

export const NOT_AMONG_FILES = 'This picture is not among the imported files.';

export function pictureIn(source: SourceFile): Picture {
  const name = nameOf(source.path);
  return {
    name,
    source,
    read() {
      checkSize(source.size, name);
      return readBytes(source);
    },
  };
}

function sharedStart(a: string, b: string): number {
  const [ours, theirs] = [a.split('/'), b.split('/')];
  const at = ours.findIndex((part, index) => part !== theirs[index]);
  return at < 0 ? ours.length : at;
}

/** The picture files of a whole import: a large export is split over several zips. */
export class PictureFiles {
  private readonly byLabel: Map<string, SourceFile[]>;
  private readonly byName: Map<string, SourceFile[]>;

  constructor(files: SourceFile[]) {
    this.byLabel = groupBy(files, ({ label }) => keyOf(label));
    // A bundle's assets are its own note's, and a hidden folder may be a trash.
    const shared = files.filter((file) => !hiddenPart(file) && !/\.textbundle\//i.test(file.path));
    this.byName = groupBy(shared, ({ path }) => keyOf(nameOf(path)));
  }

  at(label: string): SourceFile | undefined {
    const alike = this.byLabel.get(keyOf(label));
    return alike?.find((file) => file.label === label) ?? alike?.[0];
  }

  /** The file that `address` means in the note `from`. `byName` is for Obsidian's `![[name]]`. */
  find(address: string, from: SourceFile, byName = false): SourceFile | undefined {
    const spellings = [
      decoded(address.replace(/[?#].*/, '')),
      decoded(address),
      address,
      decoded(address.replaceAll('&amp;', '&')),
    ];
    const paths = [...new Set(spellings)].map((path) => path.replaceAll('\\', '/').normalize());
    for (const look of [this.nearby, this.elsewhere]) {
      for (const path of paths) {
        const file = look.call(this, path, from, byName);
        if (file) return file;
      }
    }
    return undefined;
  }

  /** From the note's folder, or from one above it: that may be the top of a vault or a site. */
  private nearby(path: string, from: SourceFile): SourceFile | undefined {
    const relative = path.replace(/^\/+/, '');
    for (let folder = folderOf(from.label); ; folder = folderOf(folder.slice(0, -1))) {
      const file = this.at(joinPath(folder, relative));
      if (file || !folder || relative.startsWith('.')) return file;
    }
  }

  private elsewhere(path: string, from: SourceFile, byName: boolean): SourceFile | undefined {
    const named = this.byName.get(keyOf(nameOf(path))) ?? [];
    const endingIn = (ending: string) =>
      named.filter((file) => `/${keyOf(file.label)}`.endsWith(`/${keyOf(ending)}`));
    const [inOtherPart] = named.filter((file) => file.path === joinPath(folderOf(from.path), path));
    if (inOtherPart) return inOtherPart;
    const fitting = endingIn(path.replace(/^(\.{0,2}\/)+/, ''));
    if (byName) {
      const nearness = ({ label }: SourceFile) => sharedStart(label, from.label);
      return fitting.sort(
        (a, b) => nearness(b) - nearness(a) || a.label.length - b.label.length,
      )[0];
    }
    // Of several, none is better than the wrong one. Files chosen one by one have lost their folders.
    const [only, another] = fitting.length > 0 ? fitting : named.filter(({ picked }) => picked);
    return another ? undefined : only;
  }
}

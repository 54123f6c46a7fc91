import { hiddenPart } from '../files/file-kinds';
import { LimitError, MOST_FILES } from '../import/limits';
import { sourceFile, type SourceFile } from '../files/source-file';

export type Dropped = FileSystemEntry | File;

const placeholder = (path: string) => sourceFile(new File([], ''), path);

/** Fails when it is read, and so is named among the skipped files with its cause. */
function unreadable(path: string, error: unknown): SourceFile {
  const chunks = () => {
    throw error;
  };
  return { ...placeholder(path), chunks };
}

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry[]> {
  const reader = folder.createReader();
  const next = () => new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
  for (let some = await next(); some.length > 0; some = await next()) yield some;
}

/** Every file of a drop, from all the way down its folders. */
export async function droppedFiles(dropped: Dropped[], signal: AbortSignal): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  async function visit(entry: Dropped): Promise<unknown> {
    if (entry instanceof File) return files.push(sourceFile(entry));
    const path = entry.fullPath.slice(1);
    if (signal.aborted || files.length > MOST_FILES) return;
    try {
      if (entry.isFile) {
        const file = new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
        return files.push(sourceFile(await file, path));
      }
      // No need to walk .git only to skip it.
      const folder = placeholder(`${path}/`);
      if (hiddenPart(folder)) return files.push(folder);
      for await (const some of childrenOf(entry as FileSystemDirectoryEntry)) {
        await Promise.all(some.map(visit));
      }
    } catch (error) {
      files.push(unreadable(path, error));
    }
  }
  await Promise.all(dropped.map(visit));
  signal.throwIfAborted();
  if (files.length > MOST_FILES) throw new LimitError('files');
  return files;
}

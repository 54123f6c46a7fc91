import { groupBy } from '../../../base/group-by';
import type { Findings } from '../import/findings';
import { folderOf, type SourceFile } from './source-file';

/** The files of one archive or folder. A format claims those that belong to the one it reads. */
export class FileSet {
  private readonly unclaimed: Set<SourceFile>;
  private readonly byLabel: Map<string, SourceFile>;
  private readonly byFolder: Map<string, SourceFile[]>;

  constructor(
    files: SourceFile[],
    /** The labels of files that were named as skipped, unopened. */
    readonly left: ReadonlySet<string>,
    private readonly onClaim: () => void,
  ) {
    this.unclaimed = new Set(files);
    this.byLabel = new Map(files.map((file) => [file.label.toLowerCase(), file]));
    this.byFolder = groupBy(files, ({ label }) => folderOf(label));
  }

  find(label: string): SourceFile | undefined {
    return this.byLabel.get(label.toLowerCase());
  }

  allIn(folder: string): SourceFile[] {
    return this.byFolder.get(folder) ?? [];
  }

  unclaimedIn(folder: string): SourceFile[] {
    return this.allIn(folder).filter((file) => this.unclaimed.has(file));
  }

  /** However deep. */
  unclaimedUnder(folder: string): SourceFile[] {
    return [...this.unclaimed].filter(({ label }) => label.startsWith(folder));
  }

  /** True for the first caller only, who must then read the file or name it as skipped. */
  claim(file: SourceFile | undefined): file is SourceFile {
    if (!file || !this.unclaimed.delete(file)) return false;
    this.onClaim();
    return true;
  }
}

/** What a format works with while it reads one file. */
export interface Reading {
  file: SourceFile;
  files: FileSet;
  findings: Findings;
}

/** Names a file that the format has no use for, if it is there. */
export function passOver({ files, findings }: Reading, label: string, reason: string): void {
  const file = files.find(label);
  if (files.claim(file)) findings.skip(file.label, reason);
}

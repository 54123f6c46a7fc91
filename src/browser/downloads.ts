// Needs the optional `downloads` permission, and a page: the worker cannot make a blob's URL.

const CAUSES: Record<string, string> = {
  FILE_NO_SPACE: 'The disk is full.',
  FILE_ACCESS_DENIED: 'The browser may not write to the Downloads folder.',
};

/** Mostly in the dialog of “Ask where to save”, which Chromium shows whatever `saveAs` says. */
export class DownloadCancelled extends Error {
  override name = 'DownloadCancelled';

  constructor() {
    super('The download was cancelled.');
  }
}

function ended(id: number): Promise<chrome.downloads.DownloadItem | undefined> {
  return new Promise((resolve, reject) => {
    const look = () => {
      chrome.downloads.search({ id }).then(([item]) => {
        if (item?.state === 'in_progress') return;
        chrome.downloads.onChanged.removeListener(look);
        resolve(item);
      }, reject);
    };
    chrome.downloads.onChanged.addListener(look);
    look();
  });
}

/** Resolves once the whole file is on disk. `path` is relative to the Downloads folder. */
export async function download(path: string, content: Blob): Promise<void> {
  const url = URL.createObjectURL(content);
  try {
    const options = { url, filename: path, saveAs: false, conflictAction: 'uniquify' } as const;
    const item = await ended(await chrome.downloads.download(options));
    if (item?.state === 'complete') return;
    const code = item?.error ?? 'USER_CANCELED';
    if (code === 'USER_CANCELED') throw new DownloadCancelled();
    throw new Error(CAUSES[code] ?? `The browser could not save the file (${code}).`);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Firefox gives an extension only the downloads since it started, so `savedFiles` finds no others. */
export const forgetsDownloads = () => location.protocol === 'moz-extension:';

export interface SavedFile {
  /** Rises with each download, whatever the clock says. */
  id: number;
  path: string;
}

/** The files that `download` saved since then, with this in their name. */
export async function savedFiles(name: string, since: number): Promise<SavedFile[]> {
  const items = await chrome.downloads.search({
    query: [name],
    state: 'complete',
    startedAfter: new Date(since).toISOString(),
    limit: 0,
  });
  return items
    .filter((item) => item.byExtensionId === chrome.runtime.id && item.exists)
    .map(({ id, filename }) => ({ id, path: filename }));
}

export async function deleteSavedFile({ id }: SavedFile): Promise<void> {
  // It fails when the user has moved the file, which the browser may not have noticed yet.
  await chrome.downloads.removeFile(id).catch(console.warn);
  await chrome.downloads.erase({ id });
}

export function showDownloadsFolder(): void {
  chrome.downloads.showDefaultFolder();
}

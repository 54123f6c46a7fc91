// Needs the optional `downloads` permission, and a page: the worker cannot make a blob's URL.

const CAUSES: Record<string, string> = {
  FILE_NO_SPACE: 'The disk is full.',
  FILE_ACCESS_DENIED: 'The browser may not write to the Downloads folder.',
  USER_CANCELED: 'The download was cancelled.',
};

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
    throw new Error(CAUSES[code] ?? `The browser could not save the file (${code}).`);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Deletes all but the newest `keep` of the files that `download` saved under this name. */
export async function pruneDownloads(name: string, since: number, keep: number): Promise<void> {
  const items = await chrome.downloads.search({
    query: [name],
    state: 'complete',
    startedAfter: new Date(since).toISOString(),
    orderBy: ['-startTime'],
    limit: 0,
  });
  const ours = items.filter((item) => item.byExtensionId === chrome.runtime.id && item.exists);
  for (const { id } of ours.slice(keep)) {
    // It fails when the user has moved the file, which the browser may not have noticed yet.
    await chrome.downloads.removeFile(id).catch(console.warn);
    await chrome.downloads.erase({ id });
  }
}

export function showDownloadsFolder(): void {
  chrome.downloads.showDefaultFolder();
}

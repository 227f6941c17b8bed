// Browsers have two ways to read a dropped folder. Chromium's entries fail on a page that was opened from disk, and the
// other browsers have no handles.

interface Folder {
  name: string;
  list(): Promise<(Folder | File)[]>;
}

type Handle = FileSystemFileHandle | (FileSystemDirectoryHandle & { values(): AsyncIterable<Handle> });

function folderOfHandle(name: string, waiting: Promise<Handle | null>): Folder {
  const list = async () => {
    const handle = await waiting;
    if (handle?.kind !== 'directory') throw new Error('the browser gave no handle');
    const items: (Folder | File)[] = [];
    for await (const each of handle.values())
      items.push(each.kind === 'file' ? await each.getFile() : folderOfHandle(each.name, Promise.resolve(each)));
    return items;
  };
  return { name, list };
}

function folderOfEntry(entry: FileSystemDirectoryEntry): Folder {
  const itemOf = async (each: FileSystemEntry) =>
    each.isDirectory
      ? folderOfEntry(each as FileSystemDirectoryEntry)
      : new Promise<File>((resolve, reject) => (each as FileSystemFileEntry).file(resolve, reject));
  const list = async () => {
    const reader = entry.createReader();
    const items: (Folder | File)[] = [];
    for (;;) {
      const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
      if (more.length === 0) return items;
      items.push(...(await Promise.all(more.map(itemOf))));
    }
  };
  return { name: entry.name, list };
}

/** Gives nothing if the item is no folder. It has to be called while the drop event lasts. */
export function droppedFolder(
  item: DataTransferItem & { getAsFileSystemHandle?: () => Promise<Handle | null> },
): Folder | undefined {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) return undefined;
  const handle = item.getAsFileSystemHandle?.();
  return handle ? folderOfHandle(entry.name, handle) : folderOfEntry(entry as FileSystemDirectoryEntry);
}

/** Each path starts with the folder's own name. */
export async function filesUnder(folder: Folder, signal: AbortSignal): Promise<{ path: string; file: File }[]> {
  const found: { path: string; file: File }[] = [];
  const waiting = [{ path: folder.name, folder }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { path } = next;
    const items = await next.folder.list().catch(() => {
      throw new Error(`the browser would not read the folder ${path}; choose it with “Open a folder…” instead`);
    });
    signal.throwIfAborted();
    for (const item of items) {
      if (item instanceof File) found.push({ path: `${path}/${item.name}`, file: item });
      else if (!item.name.startsWith('.')) waiting.push({ path: `${path}/${item.name}`, folder: item });
    }
  }
  return found;
}

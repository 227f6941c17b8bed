// files/ gets files into the page and out of it. A browser shows the page only what the user hands it.
import { html } from '../../viewer/dom.js';
import { droppedFolder, filesUnder } from './folders.js';

/** The path starts at the folder that was dropped. A file that came alone has only its name. */
export interface Given {
  path: string;
  file: File;
}

const listed = (files: Iterable<File>): Given[] =>
  [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

export function fileInput(take: (files: Given[]) => void, kind: 'file' | 'files' | 'folder'): HTMLInputElement {
  const change = () => {
    take(listed(input.files ?? []));
    // Choosing the same file again, after a new export, has to count as a change.
    input.value = '';
  };
  const input = html('input', { type: 'file', multiple: kind === 'files', webkitdirectory: kind === 'folder', change });
  return input;
}

/** Lets files and folders be dropped anywhere on the page. `take` gets a function that lists them. */
export function acceptDrops(take: (list: (signal: AbortSignal) => Promise<Given[]>) => void): void {
  const showTarget = (isShown: boolean) => document.body.classList.toggle('dropping', isShown);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showTarget(false));
  addEventListener('drop', (event) => {
    event.preventDefault();
    showTarget(false);
    // The items can be read only while the event lasts.
    const dropped = [...(event.dataTransfer?.items ?? [])].flatMap(
      (item) => droppedFolder(item) ?? item.getAsFile() ?? [],
    );
    if (dropped.length === 0) return;
    take(async (signal) => {
      const lists = dropped.map(async (each) => (each instanceof File ? listed([each]) : filesUnder(each, signal)));
      return (await Promise.all(lists)).flat();
    });
  });
}

import { dayAt } from '../../common/dates';
import type { FileFragment, FileInput } from '../api/generated';
import { notify } from './notices';

function bytesOf({ base64 }: FileFragment): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** A copy in memory, since the file is sent again for each correction, and may be changed on disk meanwhile. */
export async function upload(file: File): Promise<FileInput> {
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(new Error(file.name)));
  return { name: file.name, upload: new File([bytes], 'upload') };
}

/** Such as "Mill School - 7a - 2027-02-01.pdf", with the extension of `given` and nothing that a file system refuses. */
export function fileName(parts: string[], given: string): string {
  const plain = parts.map((part) =>
    part
      .replace(/[\p{C}\\/:*?"<>|]+/gu, ' ')
      .slice(0, 60)
      .trim(),
  );
  return (
    [...plain.filter(Boolean), dayAt(new Date())].join(' - ').replace(/^\.+/, '') +
    given.slice(given.lastIndexOf('.'))
  );
}

/** The files that were dropped, with those in dropped folders. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const filesIn = async (entry: FileSystemEntry): Promise<File[]> => {
    if (entry.isFile)
      return [await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends))];
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const found = [] as File[];
    for (
      let some;
      (some = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends))).length > 0;
    )
      found.push(...(await Promise.all(some.map(filesIn))).flat());
    return found;
  };
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0 ? (await Promise.all(entries.map(filesIn))).flat() : [...files];
}

export function save(file: FileFragment): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob([bytesOf(file)])),
    download: file.name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  if (file.notes.length > 0)
    notify({ text: file.notes.map(({ message }) => message).join(' · '), isError: true });
}

/** Opens the browser's print dialog for a page that the server has written. */
export function print(page: FileFragment): void {
  document.querySelector('iframe.unseen')?.remove();
  const frame = Object.assign(document.createElement('iframe'), {
    className: 'unseen',
    title: page.name,
    tabIndex: -1,
  });
  frame.sandbox.add('allow-same-origin', 'allow-modals');
  frame.srcdoc = new TextDecoder().decode(bytesOf(page));
  frame.onload = () => frame.contentWindow?.print();
  document.body.append(frame);
}

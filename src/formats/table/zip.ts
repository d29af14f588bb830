import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { type Message, msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { MAX_FILE_BYTES, type SourceFile, tooLarge } from '../source';

const MAX_ENTRIES = 1000;
/** Deflate packs a thousand to one, so small pieces bound what is unpacked before it is counted. */
const PIECE_BYTES = 4096;

/** The wanted files of an archive. What they unpack to is counted, since an archive can lie about it. */
export function unzip({ name: file, bytes }: SourceFile, isWanted: (name: string) => boolean): SourceFile[] {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(file);
  const pieces = new Map<string, Uint8Array[]>();
  let entries = 0;
  let size = 0;
  let refusal: InputError | undefined;
  const countEntry = (): boolean => {
    if (++entries > 2 * MAX_ENTRIES)
      throw InputError.of(msg('the archive has more than {most} files', { most: MAX_ENTRIES }), { file });
    return false;
  };
  const stream = new Unzip((entry) => {
    countEntry();
    if (!isWanted(entry.name)) return;
    const chunks: Uint8Array[] = [];
    pieces.set(entry.name, chunks);
    entry.ondata = (error, piece) => {
      if (error) throw error;
      chunks.push(piece);
      if ((size += piece.length) > MAX_FILE_BYTES)
        refusal = InputError.of(
          msg('the file unpacks to more than {most} MB', { most: MAX_FILE_BYTES / 1024 / 1024 }),
          { file },
        );
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  try {
    // This only reads the directory at the end, which a file that was cut short lacks.
    unzipSync(bytes, { filter: countEntry });
    for (let at = 0; at < bytes.length && !refusal; at += PIECE_BYTES)
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isOldOrLocked = bytes[0] === 0xd0 && bytes[1] === 0xcf;
    const cause: Message = isOldOrLocked
      ? msg('this is an old .xls file, or one with a password; save it as .xlsx without one')
      : msg('the file is damaged, or not of the kind that its extension says');
    throw InputError.of(cause, { file });
  }
  if (refusal) throw refusal;
  return [...pieces].map(([name, chunks]) => ({ name, bytes: Buffer.concat(chunks) }));
}

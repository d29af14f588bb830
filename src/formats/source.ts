import { isUtf8 } from 'node:buffer';
import { getEncoding } from 'encoding-sniffer/sniffer';
import { decode } from 'iconv-lite';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';

/** A file as it was handed in. Its name's extension chooses the format. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  /** For text that is neither UTF-8 nor has a byte-order mark. It overrules an XML declaration. */
  encoding?: string;
}

export const MAX_FILE_BYTES = 30 * 1024 * 1024;
export const MAX_NESTING = 32;

export function tooLarge(file: string): InputError {
  return InputError.of(msg('the file is larger than {most} MB', { most: MAX_FILE_BYTES / 1024 / 1024 }), {
    file,
  });
}

export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** Umlauts come out composed. */
export function decodeText(file: SourceFile): string {
  const text = decode(bufferOf(file), file.encoding ?? statedEncoding(file));
  if (text.trim() === '') throw InputError.of(msg('the file is empty'), { file: file.name });
  return text.normalize();
}

/** What a byte-order mark or an XML declaration says, or else UTF-8. */
export function statedEncoding(file: SourceFile): string {
  const buffer = bufferOf(file);
  // An editor that saves as UTF-8 leaves the declaration as it was.
  return getEncoding(buffer, {
    transportLayerEncodingLabel: isUtf8(buffer) ? 'UTF-8' : undefined,
    defaultEncoding: 'UTF-8',
  });
}

function bufferOf({ name, bytes }: SourceFile): Buffer {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(name);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

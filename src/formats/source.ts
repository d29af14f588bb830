import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../school/input-error';

/** A file as it was handed in. Its name's extension chooses the format. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

export const MAX_FILE_BYTES = 30 * 1024 * 1024;
export const MAX_NESTING = 32;

export function tooLarge(file: string): InputError {
  return InputError.of(`the file is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB`, { file });
}

export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** Decodes by byte-order mark or declaration; without either, as UTF-8 or, failing that, Windows-1252. */
export function decodeText({ name, bytes }: SourceFile): string {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(name);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = detectEncoding(buffer);
  const text = encoding === 'utf-8' ? new TextDecoder().decode(buffer) : legacy().decode(buffer, encoding);
  if (text.trim() === '') throw InputError.of('the file is empty', { file: name });
  return text;
}

function detectEncoding(buffer: Buffer): string {
  const [first, second] = buffer;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  // Other encodings almost never pass for UTF-8 by chance, whatever an editor has left in the declaration.
  if (isUtf8(buffer)) return 'utf-8';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  return declared && !/^utf/i.test(declared) && legacy().encodingExists(declared) ? declared : 'windows-1252';
}

/** Its tables take a while to load, and few files need them. Node's own decoder reads Windows-1252 wrongly. */
function legacy(): typeof Iconv {
  return createRequire(__filename)('iconv-lite') as typeof Iconv;
}

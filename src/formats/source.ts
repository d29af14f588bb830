import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { type Message, msg } from '../language/message';
import { InputError } from '../school/input-error';

/** A file as it was handed in. Its name's extension chooses the format. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  /** For text that is not Unicode and does not name its code page. */
  encoding?: string;
}

export const MAX_FILE_BYTES = 30 * 1024 * 1024;
export const MAX_NESTING = 32;
export const USUAL_CODE_PAGE = 'windows-1252';

export function tooLarge(file: string): InputError {
  return InputError.of(msg('the file is larger than {most} MB', { most: MAX_FILE_BYTES / 1024 / 1024 }), {
    file,
  });
}

export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** Decodes by byte-order mark or declaration; without either, as UTF-8 or, failing that, in the file's `encoding` or Windows-1252. Umlauts come out composed. */
export function decodeText(file: SourceFile): string {
  const { name } = file;
  const buffer = bufferOf(file);
  const encoding = evidentEncoding(file) ?? file.encoding ?? assumedEncoding(buffer, name);
  const text = encoding === 'utf-8' ? new TextDecoder().decode(buffer) : legacy().decode(buffer, encoding);
  if (text.trim() === '') throw InputError.of(msg('the file is empty'), { file: name });
  return text.normalize();
}

function bufferOf({ name, bytes }: SourceFile): Buffer {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge(name);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Undefined for a code page, which the bytes cannot tell from another. */
export function evidentEncoding(file: SourceFile): string | undefined {
  const buffer = bufferOf(file);
  const [first, second] = buffer;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  // Other encodings almost never pass for UTF-8 by chance, whatever an editor has left in the declaration.
  if (isUtf8(buffer)) return 'utf-8';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  return declared && !/^utf/i.test(declared) && legacy().encodingExists(declared) ? declared : undefined;
}

/** Windows-1252 takes any bytes, so what it would garble is refused. */
function assumedEncoding(buffer: Buffer, file: string): string {
  const refuse = (text: string, at: number, cause: Message): never => {
    const line = text.slice(0, at).split('\n').length;
    throw InputError.of(msg('{cause}; save the file as UTF-8, or name its encoding', { cause }), {
      file,
      line,
    });
  };
  const asUtf8 = buffer.toString('utf8', 0, 1_000_000);
  const [sound, broken] = [/[\x80-\ufffc]/g, /\ufffd/g].map((kind) => asUtf8.match(kind)?.length ?? 0);
  if (sound > 0 && sound >= broken)
    refuse(
      buffer.toString(),
      buffer.toString().indexOf('\ufffd'),
      msg('the file is UTF-8 but for a character in this line'),
    );
  // No western language has so many accented letters in a row.
  const bytes = buffer.toString('latin1');
  const run = /[\x80-\x9f\xa1-\xff]{5}|([\x81-\x84][^\n]){3}/.exec(bytes);
  if (run)
    refuse(bytes, run.index, msg('the text is in an encoding other than UTF-8, UTF-16 or Windows-1252'));
  return USUAL_CODE_PAGE;
}

/** Its tables take a while to load, and few files need them. Node's own decoder reads Windows-1252 wrongly. */
function legacy(): typeof Iconv {
  return createRequire(__filename)('iconv-lite') as typeof Iconv;
}

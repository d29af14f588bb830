import { isUtf8 } from 'node:buffer';
import { unique } from '../common/collections';
import { joined, listed, type Message, msg, quoted } from '../language/message';
import { InputError } from '../school/input-error';
import type { Mapping } from '../school/school';
import { type Reading, recordReading } from './report';
import { decodeText, type SourceFile, statedEncoding } from './source';

const WESTERN = msg('Western European');
const CENTRAL = msg('Central European');
const CYRILLIC = msg('Cyrillic');

const USUAL_CODE_PAGE = 'windows-1252';

export const CODE_PAGES: Record<string, Message> = {
  [USUAL_CODE_PAGE]: WESTERN,
  'iso-8859-1': WESTERN,
  'iso-8859-15': WESTERN,
  macintosh: WESTERN,
  cp850: WESTERN,
  'windows-1250': CENTRAL,
  'iso-8859-2': CENTRAL,
  cp852: CENTRAL,
  'windows-1251': CYRILLIC,
  'koi8-r': CYRILLIC,
  cp866: CYRILLIC,
  'windows-1253': msg('Greek'),
  'windows-1254': msg('Turkish'),
  'windows-1255': msg('Hebrew'),
  'windows-1256': msg('Arabic'),
  'windows-1257': msg('Baltic'),
  'windows-1258': msg('Vietnamese'),
  'windows-874': msg('Thai'),
  gbk: msg('Simplified Chinese'),
  big5: msg('Traditional Chinese'),
  shift_jis: msg('Japanese'),
  'euc-kr': msg('Korean'),
  'utf-16': msg('Unicode without a byte-order mark'),
};

/** A text file with the encoding to read it in. Where neither the file nor the planner names one, a guess is reported. */
export function inCodePage(file: SourceFile, readings: Reading[], mapping: Mapping | undefined): SourceFile {
  const stated = statedEncoding(file);
  const isUnmarkedUtf16 = file.bytes.subarray(0, 2).includes(0);
  // One name serves all files of an import, and the school keeps it, so it must not garble those that are Unicode.
  if (stated.startsWith('UTF-16') || (isUtf8(file.bytes) && !isUnmarkedUtf16))
    return { ...file, encoding: stated };
  const named =
    mapping?.readings?.find(({ name, means }) => name === 'encoding' && Object.hasOwn(CODE_PAGES, means))
      ?.means ?? file.encoding;
  if (stated !== 'UTF-8') return { ...file, encoding: named };
  reportGuess(file, readings, mapping);
  if (named === undefined) refuseIfGarbled(file);
  return { ...file, encoding: named ?? USUAL_CODE_PAGE };
}

function reportGuess(file: SourceFile, readings: Reading[], mapping: Mapping | undefined): void {
  const words =
    decodeText({ ...file, encoding: USUAL_CODE_PAGE })
      .slice(0, 100_000)
      .match(/[\p{L}\x7f-\uffff]{1,30}/gu) ?? [];
  const examples = unique(words.filter((word) => /[^ -~]/.test(word))).slice(0, 3);
  recordReading(readings, mapping, {
    name: 'encoding',
    title: msg('Encoding'),
    value: USUAL_CODE_PAGE,
    isSure: false,
    because: msg('{file} does not say; is this spelt rightly: {examples}?', {
      file: file.name,
      examples: listed(examples.map(quoted)),
    }),
    choices: Object.entries(CODE_PAGES).map(([value, title]) => ({
      value,
      title: joined([title, `(${value})`]),
    })),
  });
}

/** Windows-1252 takes any bytes, and garbled names must not get into a school. */
function refuseIfGarbled(file: SourceFile): void {
  const refuse = (textBefore: string, cause: Message): never => {
    throw InputError.of(msg('{cause}; save the file as UTF-8, or name its encoding', { cause }), {
      file: file.name,
      line: textBefore.split('\n').length,
    });
  };
  const asUtf8 = Buffer.from(file.bytes).toString();
  const sample = asUtf8.slice(0, 1_000_000);
  const sound = sample.match(/[\x80-\ufffc]/g)?.length ?? 0;
  const broken = sample.match(/\ufffd/g)?.length ?? 0;
  const bytes = Buffer.from(file.bytes).toString('latin1');
  const otherEncoding = msg('the text is in an encoding other than UTF-8 or Windows-1252');
  if (bytes.includes('\0')) refuse('', otherEncoding);
  if (sound > 0 && sound >= broken)
    refuse(
      asUtf8.slice(0, asUtf8.indexOf('\ufffd')),
      msg('the file is UTF-8 but for a character in this line'),
    );
  // No western language has so many accented letters in a row.
  const run = /[\x80-\x9f\xa1-\xff]{5}|([\x81-\x84][^\n]){3}/.exec(bytes);
  if (run) refuse(bytes.slice(0, run.index), otherEncoding);
}

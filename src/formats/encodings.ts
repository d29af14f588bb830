import { joined, listed, type Message, msg, quoted } from '../language/message';
import { unique } from '../common/collections';
import type { Mapping } from '../school/school';
import { type Reading, recordReading } from './report';
import { decodeText, evidentEncoding, type SourceFile, USUAL_CODE_PAGE } from './source';

const [WESTERN, CENTRAL, CYRILLIC] = [msg('Western European'), msg('Central European'), msg('Cyrillic')];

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
};

/** A text file with the code page that the planner has named. Any other is a guess, which is reported. */
export function inCodePage(file: SourceFile, readings: Reading[], mapping: Mapping | undefined): SourceFile {
  if (file.bytes.length === 0 || evidentEncoding(file)) return file;
  const words =
    decodeText({ ...file, encoding: USUAL_CODE_PAGE })
      .slice(0, 100_000)
      .match(/[\p{L}\x7f-\uffff]{1,30}/gu) ?? [];
  const examples = unique(words.filter((word) => /[^ -~]/.test(word))).slice(0, 3);
  const encoding = recordReading(readings, mapping, {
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
  return readings.some(({ name, isCorrected }) => name === 'encoding' && isCorrected)
    ? { ...file, encoding }
    : file;
}

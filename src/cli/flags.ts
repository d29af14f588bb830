import { InvalidArgumentError, Option } from 'commander';
import { keysOf } from '../common/collections';
import { LANGUAGES } from '../language/languages';
import { PRESETS } from '../school/presets';
import { GOALS } from '../problem/rules/list';
import { CODE_PAGES } from '../formats/encodings';
import { VIEWS } from '../formats/report';
import { COLUMN_MEANINGS } from '../formats/workbook/foreign/meanings';
import { t } from './output';

export function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError(t('It must be a number.'));
  return Number(text);
}

export function wholeUpTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(t('It must be a whole number from 0 to {most}.', { most }));
    return Number(text);
  };
}

export function names(text: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...text
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean),
  ];
}

/** `edge=100,fixing=hard`; the flag may be repeated. */
export function prices(
  text: string,
  earlier: Record<string, number | null> = {},
): Record<string, number | null> {
  const entries = names(text).map((entry): [string, number | null] => {
    const [name, ...value] = entry.split('=');
    if (value.length !== 1) throw new InvalidArgumentError(t('It must be written NAME=PRICE.'));
    return [name, value[0] === 'hard' ? null : number(value[0])];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function views(text: string, earlier: string[] = []): string[] {
  if (names(text).some((name) => !VIEWS.some((view) => view === name)))
    throw new InvalidArgumentError(t('It must be some of {views}.', { views: VIEWS.join(', ') }));
  return names(text, earlier);
}

/** `2026-12-23..2027-01-08,2027-05-06` */
export function dateRanges(text: string, earlier: object[] = []): object[] {
  const ranges = names(text).map((range) => range.split('..'));
  return [
    ...earlier,
    ...ranges.map(([firstDay, ...rest]) => ({ firstDay, lastDay: rest.join('..') || undefined })),
  ];
}

function meaning(text: string, earlier: object[] = []): object[] {
  const [, name, means] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError(t('It must be written NAME=MEANING.'));
  return [...earlier, { name: name.trim(), means: means.trim() }];
}

export const language = (): Option =>
  new Option('--language <code>', t('for messages, headers and printed pages'))
    .env('STECKTAFEL_LANGUAGE')
    .choices(LANGUAGES);
export const days = (): Option =>
  new Option('--days <names>', t('for Untis files: the week’s days, such as Mo,Di,Mi,Do,Fr')).argParser(
    names,
  );
export const periods = (): Option =>
  new Option('--periods <n>', t('for Untis files: the periods in a day')).argParser(wholeUpTo(30));
export const periodZero = (): Option =>
  new Option('--period-zero', t('for Untis files: the day begins with a period 0, though no row uses it'));
export const lunch = (): Option =>
  new Option('--lunch <first-last>', t('the periods in which lunch lies, such as 4-5, or none')).argParser(
    (text) => {
      if (text === 'none') return text;
      const [first, last = first] = text.split('-').map(wholeUpTo(30));
      return { first, last };
    },
  );
const periodList = (text: string): number[] => (text === 'none' ? [] : names(text).map(wholeUpTo(30)));
export const dayLengths = (): Option =>
  new Option('--day-lengths <periods>', t('the last period of each day, such as 8,8,6,8,6')).argParser(
    periodList,
  );
export const longBreaks = (): Option =>
  new Option(
    '--long-breaks <periods>',
    t('the periods that a long break follows, such as 2,4, or none'),
  ).argParser(periodList);
export const column = (): Option =>
  new Option(
    '--column <header=meaning>',
    t('what a column of a spreadsheet holds, by its header or letter; repeat it for each: {meanings}', {
      meanings: keysOf(COLUMN_MEANINGS).join(', '),
    }),
  ).argParser(meaning);
export const sheet = (): Option =>
  new Option(
    '--sheet <name>',
    t('a sheet that holds lessons, or NAME=ignore for one to leave out; repeat it for each'),
  ).argParser((text, earlier: object[] = []) =>
    meaning(text.includes('=') ? text : `${text}=lessons`, earlier),
  );
export const encoding = (): Option =>
  new Option(
    '--encoding <name>',
    t('the code page of text that is not Unicode, such as windows-1250'),
  ).argParser((text) => {
    const name = text
      .toLowerCase()
      .replace(/^(cp|windows|win)-?(?=125\d$|874$)/, 'windows-')
      .replace(/^latin-?(?=[12]$)/, 'iso-8859-');
    if (Object.hasOwn(CODE_PAGES, name)) return name;
    throw new InvalidArgumentError(
      t('It must be one of {names}. UTF-8 needs no name, nor does a file with a byte-order mark.', {
        names: keysOf(CODE_PAGES).join(', '),
      }),
    );
  });
export const weekGroup = (): Option =>
  new Option(
    '--week-group <name=weeks>',
    t('when a lesson group meets: all, A, B, odd, even, 1, 2 or FIRST..LAST; repeat it for each'),
  ).argParser(meaning);
export const reading = (): Option =>
  new Option(
    '--reading <name=value>',
    t('correct a reading that the import has reported; repeat it for each'),
  ).argParser((text, earlier: object[] = []) => {
    const [, name, means] = /^([^=]+)=(.*\S.*)$/.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError(t('It must be written NAME=VALUE.'));
    return [...earlier, { name: name.trim(), means: means.trim() }];
  });
export const mapping = (): Option =>
  new Option('--mapping <file>', t('corrections as --save-mapping has written them'));
export const week = (): Option =>
  new Option('--week <id>', t('write only this kind of week; GPU001 and FET files always have one'));
export const leaveOut = (): Option =>
  new Option(
    '--leave-out-unsupported',
    t('leave out hard FET or XHSTT constraints that cannot be expressed, and list them'),
  );
export const data = (): Option =>
  new Option('--data <dir>', t('folder of the embedded database and the generated token'))
    .env('STECKTAFEL_DATA')
    .default('stecktafel-data');
export const host = (): Option => new Option('--host <host>', t('address to listen on')).default('127.0.0.1');
export const runs = (): Option =>
  new Option('--runs <n>', t('runs to solve at once')).argParser(wholeUpTo(64)).default(4);
export const weight = (): Option =>
  new Option(
    '--weight <goal=price>',
    t('a weight for this run: {goals}', { goals: GOALS.join(', ') }),
  ).argParser(prices);
export const relax = (): Option =>
  new Option(
    '--relax <rule=price>',
    t('let a rule be broken at a price in this run; "hard" forbids it'),
  ).argParser(prices);
export const plainForm = (): Option =>
  new Option('--no-core-time-form', t('MIP methods: do not use the smaller form for core time'));
export const preset = (): Option =>
  new Option('--preset <name>', t('a set of weights, in place of the school’s')).choices(keysOf(PRESETS));

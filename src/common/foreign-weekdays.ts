// The days' names in languages that Stecktafel does not speak, as `Intl` knows them.
import { range, unique } from './collections';

/** A Monday. */
const FIRST_DAY = { year: 2024, month: 0, day: 1 };

/** For each language, each weekday's names. It takes a moment to make, and few schools need it. */
let spellings: string[][][] | undefined;

function allSpellings(): string[][][] {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const { year, month, day } = FIRST_DAY;
  return Intl.DateTimeFormat.supportedLocalesOf([...codes, 'sr-Latn', 'uz-Cyrl', 'ckb', 'fil']).map(
    (locale) => {
      const formats = (['long', 'short'] as const).map(
        (weekday) => new Intl.DateTimeFormat(locale, { weekday, timeZone: 'UTC' }),
      );
      return range(7).map((weekday) =>
        formats.map((format) => folded(format.format(Date.UTC(year, month, day + weekday)))),
      );
    },
  );
}

/** Without accents, punctuation and the words for "day" and "the" that Arabic and Hebrew may put first. */
function folded(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\u064b-\u065f\u0640]|[^\p{L}\p{M}\d]/gu, '')
    .replace(/^(يوم|יום)?(ال)?/, '');
}

/** The weekdays that a name can be in one language: those called so, or else those that it shortens. */
function candidates(name: string, week: string[][]): number[] {
  const where = (fits: (spelling: string) => boolean): number[] =>
    range(7).filter((day) => week[day].some(fits));
  const exact = where((spelling) => spelling === name);
  return exact.length > 0 || name.length < 2 ? exact : where((spelling) => spelling.startsWith(name));
}

/** Each name is one weekday, or most of them fit one run of days, which settles the others. */
function readingOf(options: number[][]): number[] | undefined {
  if (options.every(({ length }) => length === 1) && unique(options.flat()).length === options.length)
    return options.flat();
  if (2 * options.filter(({ length }) => length > 0).length <= options.length) return undefined;
  const runs = range(7)
    .map((first) => options.map((_, day) => (first + day) % 7))
    .filter((run) => options.every((some, day) => some.length === 0 || some.includes(run[day])));
  return runs.length === 1 ? runs[0] : undefined;
}

/** The weekdays, from 0 for Monday, if the languages that know most of the names agree on them. */
export function foreignWeekdays(days: string[]): number[] | undefined {
  if (days.length > 7) return undefined;
  const names = days.map(folded);
  const readings = (spellings ??= allSpellings()).flatMap((week) => {
    const options = names.map((name) => candidates(name, week));
    const weekdays = readingOf(options);
    return weekdays ? { weekdays, known: options.filter(({ length }) => length > 0).length } : [];
  });
  const most = Math.max(...readings.map(({ known }) => known));
  const best = readings.filter(({ known }) => known === most).map(({ weekdays }) => weekdays);
  return unique(best.map(String)).length === 1 ? best[0] : undefined;
}

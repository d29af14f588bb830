import { range } from '../../common/collections';
import { periodNumber, periodNumbered, periodSpan } from '../../common/periods';
import { LANGUAGES } from '../../language/languages';
import { listed, msg } from '../../language/message';
import { say } from '../../language/say';
import { dayHeading, findDay, shortWeekday, weekdayOf } from '../../language/weekdays';
import type { Slot } from '../../school/fields';
import type { TimeWish } from '../../school/school';
import { folded, quote, quoteItem, splitOutsideQuotes, unquote } from './quoting';
import {
  CellError,
  type Codec,
  type Grid,
  readName,
  readNumber,
  truthOf,
  typed,
  writeNumber,
} from './values';

const DASH = / ?[-–] ?/;

function dayIn(given: string, { days }: Grid): string | undefined {
  return findDay(days, unquote(given) ?? given);
}

/** "Mon", or "Mon-Wed". */
function findDays(given: string, grid: Grid): string[] | undefined {
  const one = dayIn(given, grid);
  if (one !== undefined) return [one];
  const ends = given.split(DASH).map((name) => grid.days.indexOf(dayIn(name, grid) ?? ''));
  return ends.length === 2 && ends[0] >= 0 && ends[0] < ends[1]
    ? grid.days.slice(ends[0], ends[1] + 1)
    : undefined;
}

function unknownDay(given: string, { days }: Grid): CellError {
  return new CellError(
    msg('"{given}" names no day of the week, which has {days}', { given, days: listed(days) }),
  );
}

function readSlots(text: string, grid: Grid): Slot[] {
  return splitOutsideQuotes(text, ';\n').flatMap((group) => {
    let days: string[] | undefined;
    return splitOutsideQuotes(group, ',').flatMap((spaced) => {
      const part = spaced.startsWith('"') ? spaced : spaced.replace(/\s+/g, ' ');
      let first = 1;
      let last = grid.periods;
      const whole = days && /^\d/.test(part) ? undefined : findDays(part, grid);
      const periods = whole ? null : /(\d{1,6})\.?(?: ?[-–] ?(\d{1,6})\.?)?$/.exec(part);
      const name = part.slice(0, periods?.index).trim();
      // In "Mon 1, 3" the day goes on.
      days = whole ?? (name === '' ? days : findDays(name, grid));
      if (!days) throw unknownDay(name || part, grid);
      if (periods)
        [first, last] = [periods[1], periods[2] ?? periods[1]].map((given) =>
          periodNumbered(grid, Number(given)),
        );
      if (first < 1 || first > last || last > grid.periods)
        throw new CellError(
          msg('"{part}" is outside the week, whose days have periods {first} to {last}', {
            part,
            first: periodNumber(grid, 1),
            last: periodNumber(grid, grid.periods),
          }),
        );
      return days.flatMap((day) =>
        range(last - first + 1).map((offset) => ({ day, period: first + offset })),
      );
    });
  });
}

/** Joins neighbours into runs, and keeps their order. */
function writeRuns<Item extends Slot>(
  items: Item[],
  grid: Grid,
  suffixOf: (item: Item) => string = () => '',
): string {
  const runs: { first: Item; last: number }[] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run?.first.day === item.day && run.last + 1 === item.period && suffixOf(run.first) === suffixOf(item))
      run.last++;
    else runs.push({ first: item, last: item.period });
  }
  return runs
    .map(({ first, last }) => {
      const span =
        first.period === 1 && last === grid.periods ? '' : ` ${periodSpan(grid, first.period, last)}`;
      return quote(first.day, /\P{L}/u) + span + suffixOf(first);
    })
    .join('; ');
}

/** "Mon 1-2; Fri". */
export const slots: Codec<Slot[]> = {
  read: (cell, reading) => readSlots(typed(cell), reading),
  write: (given, grid) => writeRuns(given, grid),
};

const WANTED = [msg('unwanted'), msg('wanted')];

/** "Mon 1-2: 3; Fri 1: 5 wanted". Without a price, it is 1. */
export const timeWishes: Codec<TimeWish[]> = {
  read: (cell, reading) =>
    splitOutsideQuotes(typed(cell), ';\n').flatMap((item) => {
      const [when = '', ...rest] = splitOutsideQuotes(item, ':');
      const [, price, word] = /^(\d\S*)? *(.*)$/.exec(rest.join(':')) ?? [];
      const wanted = word ? truthOf(word, WANTED) : undefined;
      if (word ? wanted === undefined : rest.length > 0 && !price)
        throw new CellError(msg('a price, "wanted" or both can follow the colon in "{item}"', { item }));
      const wish = { price: readNumber(price ?? '1'), ...(word && { wanted }) };
      return readSlots(when, reading).map((slot) => ({ ...slot, ...wish }));
    }),
  write: (wishes, writing) =>
    writeRuns(wishes, writing, ({ price, wanted }) => {
      const word = wanted === undefined ? '' : ` ${say(WANTED[Number(wanted)], writing.language)}`;
      return `: ${writeNumber(price)}${word}`;
    }),
};

/** One of the week's days, by name or by its number from 1. */
export const day: Codec<string> = {
  read(cell, reading) {
    const given = typed(cell);
    const found =
      dayIn(given, reading) ?? (/^\d+$/.test(given) ? reading.days[Number(given) - 1] : undefined);
    if (found === undefined) throw unknownDay(given, reading);
    return found;
  },
  write: (value) => quote(value),
};

/** The week's days: "Mon; Tue; Wed", "Mon-Fri" or "Sun-Thu". */
export const days: Codec<string[]> = {
  read: (cell, reading) =>
    splitOutsideQuotes(typed(cell), ';,\n').flatMap((item) => {
      const [first = 0, last = 0, ...more] = item.split(DASH).map((name) => weekdayOf(name) ?? NaN);
      const count = ((last - first + 7) % 7) + 1;
      if (!DASH.test(item) || !(count > 1) || more.length > 0) return readName(item, reading);
      const [firstName] = item.split(DASH);
      const language = LANGUAGES.find((candidate) =>
        [shortWeekday(first, candidate), dayHeading(firstName, candidate)].some(
          (name) => folded(name) === folded(firstName),
        ),
      );
      return range(count).map((offset) => shortWeekday((first + offset) % 7, language));
    }),
  write: (names) => names.map((name) => (DASH.test(name) ? quote(name, DASH) : quoteItem(name))).join('; '),
};

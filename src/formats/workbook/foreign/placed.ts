import { append, groupBy, range, unique } from '../../../common/collections';
import type { Language } from '../../../language/languages';
import { msg } from '../../../language/message';
import { shortWeekday, weekdayOf } from '../../../language/weekdays';
import { MAX_PERIODS } from '../../../school/plain/bounds';
import type { PlacedSession } from '../../../school/timetable';
import { splitOutsideQuotes, unquote } from '../quoting';
import type { ImportOptions } from '../../report';
import { freeKey } from '../../table/names';
import type { Findings, Table } from '../../table/table';
import { placeOf } from './clean';
import type { SheetEntries, SheetLesson } from './entries';
import { isWeekday } from './looks';
import { COLUMN_ROLES } from './meanings';
import { NO_LESSON, wordsOf } from './vocabulary';

const CLOCK = /(\d\d?)[:.h](\d\d)(?::00)? ?([ap]m)?/gi;
/** No school begins earlier, so "1:30" is in the afternoon. */
const EARLIEST_HOUR = 6;
const FRIDAY = 4;
const SUNDAY = 6;

/** A timetable that came as a list or a grid. */
export interface Placed {
  /** Undefined where Monday to Friday will do. */
  days?: string[];
  periods: number;
  hasPeriodZero: boolean;
  sessions: PlacedSession[];
}

interface Meeting {
  table: Table;
  entry: SheetLesson;
  day: string | undefined;
  period: number;
}

function namesIn(text = ''): string[] {
  return splitOutsideQuotes(text, ';|').map((name) => unquote(name) ?? name);
}

function numbersIn(text: string): number[] {
  const plain = text.normalize('NFKC');
  if (Number.isInteger(Number(plain)) && !/\.\d\d$/.test(plain)) return [Number(plain)];
  return plain.startsWith('#') ? [] : (plain.replace(CLOCK, '').match(/\d+/g)?.map(Number) ?? []);
}

function hasZero(periods: string[]): boolean {
  return periods.some((text) => numbersIn(text)[0] === 0);
}

function minutesIn(text: string): number[] {
  return [...text.matchAll(CLOCK)].map(([, hour, minute, half = '']) => {
    const isLate = Number(hour) < EARLIEST_HOUR || (/p/i.test(half) && Number(hour) < 12);
    return 60 * (Number(hour) + (isLate ? 12 : 0)) + Number(minute);
  });
}

/** Turns the rows of a timetable, one for each period, into lessons. Each sheet is left with its lessons' lines. */
export function readPlaced(sheets: SheetEntries[], options: ImportOptions, findings: Findings): Placed {
  const hasPeriodZero = hasZero(
    sheets.flatMap(({ entries }) => entries.flatMap(({ cells }) => cells.period?.text ?? [])),
  );
  const { meetings, days } = meetingsOf(sheets, options, findings);
  const slots = groupBy(meetings, (meeting) =>
    meeting.day === undefined
      ? meeting
      : [meeting.day, meeting.period, meeting.entry.cells.weeks?.text].join(),
  );
  const lineOf = ({ entry: { cells } }: Meeting): string =>
    JSON.stringify(
      [...COLUMN_ROLES, 'pupilGroups' as const, 'weeks' as const].map((means) => cells[means]?.text),
    );
  const events = [...slots.values()].flatMap(together);
  const lessons = groupBy(events, (event) => unique(event.map(lineOf)).sort().join());
  const taken = new Set<unknown>();
  const sessions = [] as PlacedSession[];
  for (const sheet of sheets) sheet.entries = [];
  for (const held of lessons.values()) {
    const [first] = held;
    const label = (['classes', 'subjects'] as const).map((role) =>
      unique(first.flatMap(({ entry }) => namesIn(entry.cells[role]?.text))).join('+'),
    );
    const id = freeKey(label.filter(Boolean).join('-') || 'lesson', taken);
    const own = sessionsOf(id, held);
    sessions.push(...own);
    const lines = [...groupBy(held.flat(), lineOf).values()];
    if (lines.length > 1)
      findings.note(
        'merged',
        placeOf(first[0].table, first[0].entry.line),
        msg('rows that share a time and a class or teacher are the coupling "{id}"', { id }),
      );
    const entries = lines.map((alike): SheetLesson => {
      const { entry } = alike[0];
      const rooms = unique(alike.flatMap((meeting) => meeting.entry.cells.rooms?.text ?? []));
      const text = own.length > 0 ? own.map(({ length }) => `1x${length}`).join('+') : String(held.length);
      return {
        ...entry,
        fields: { id: { text: JSON.stringify(id) } },
        cells: {
          ...entry.cells,
          rooms:
            rooms.length > 0 ? { text: rooms.join(' | '), origin: entry.cells.rooms?.origin } : undefined,
          weeklyPeriods: { text, origin: entry.cells.period?.origin },
          sessions: undefined,
          coupling: { text: JSON.stringify(id) },
        },
      };
    });
    sheets.find(({ table }) => table === first[0].table)?.entries.push(...entries);
  }
  return {
    days,
    hasPeriodZero,
    periods: meetings.reduce((most, { period }) => Math.max(most, period), 0),
    sessions,
  };
}

function meetingsOf(
  sheets: SheetEntries[],
  { language }: ImportOptions,
  findings: Findings,
): { meetings: Meeting[]; days?: string[] } {
  const rows = sheets.flatMap(({ table, entries }) =>
    entries.flatMap((entry) => {
      const { subjects, teachers } = entry.cells;
      if (teachers ?? (subjects && !NO_LESSON.test(wordsOf(subjects.text)))) return { table, entry };
      return (
        findings.note('leftOut', placeOf(table, entry.line, subjects), msg('a break or free period')) ?? []
      );
    }),
  );
  const textsOf = (means: 'day' | 'period'): string[] =>
    unique(rows.flatMap(({ entry }) => entry.cells[means]?.text ?? []));
  const periodsIn = periodReader(textsOf('period'));
  const named = textsOf('day');
  const areMostWeekdays = 2 * named.filter(isWeekday).length >= named.length;
  const { days, dayIn } = dayReader(areMostWeekdays ? named.filter(isWeekday) : named, language);
  const meetings = rows.flatMap(({ table, entry }) => {
    const { day, period, length } = entry.cells;
    if (!period || (named.length > 0 && !day))
      return (
        findings.note(
          'leftOut',
          placeOf(table, entry.line),
          msg('a row of a timetable without its day or period'),
        ) ?? []
      );
    if (day && (/\d[./-]\d/.test(day.text) || (areMostWeekdays && !isWeekday(day.text))))
      return (
        findings.complain(
          placeOf(table, entry.line, day),
          msg('must be a day of the week, not "{given}"', { given: day.text }),
        ) ?? []
      );
    const periods = periodsIn(period.text, Number(length?.text) || 1);
    if (periods.length === 0 || periods.some((number) => number < 1 || number > MAX_PERIODS))
      return (
        findings.complain(
          placeOf(table, entry.line, period),
          msg('must be one of at most {most} periods of a day, or its time, not "{given}"', {
            most: MAX_PERIODS,
            given: period.text,
          }),
        ) ?? []
      );
    return periods.map((number) => ({ table, entry, day: day && dayIn(day.text), period: number }));
  });
  return { meetings, days };
}

/** Days go by their names or their numbers. Any others, such as "Day 1", make a week of their own. */
function dayReader(
  names: string[],
  language: Language | undefined,
): { days?: string[]; dayIn: (name: string) => string } {
  const first = names.includes('0') ? 0 : 1;
  const areNumbers = names.every((name) => range(7).includes(Number(name) - first));
  if (!areNumbers && !names.every(isWeekday)) return { days: names, dayIn: (name) => name };
  const weekdayIn = (name: string): number => (areNumbers ? Number(name) - first : (weekdayOf(name) ?? 0));
  const used = new Set(names.map(weekdayIn));
  const week = range(7).filter(
    (weekday) => used.has(weekday) || weekday < (used.has(SUNDAY) ? FRIDAY : FRIDAY + 1),
  );
  // A week without a Friday begins on its Sunday.
  if (used.has(SUNDAY) && !used.has(FRIDAY)) week.unshift(...week.splice(-1));
  return {
    days: week.some((weekday) => weekday > FRIDAY)
      ? week.map((weekday) => shortWeekday(weekday, language))
      : undefined,
    dayIn: (name) => shortWeekday(weekdayIn(name), language),
  };
}

/** Periods go by their numbers, as in "3." and "3-4", or by the order of their clock times. */
function periodReader(texts: string[]): (text: string, length: number) => number[] {
  const isByClock = texts.some((text) => numbersIn(text).length === 0 && minutesIn(text).length > 0);
  const starts = unique(texts.flatMap((text) => minutesIn(text).slice(0, 1))).sort((a, b) => a - b);
  const offset = Number(hasZero(texts));
  return (text, length) => {
    const [from, until = from + 1] = minutesIn(text);
    const numbers = isByClock
      ? starts.flatMap((start, index) => (start >= from && start < until ? index + 1 : []))
      : numbersIn(text).map((number) => number + offset);
    if (numbers.length === 0 || (!isByClock && numbers.length > 2)) return [];
    const count = numbers.length > 1 ? numbers[numbers.length - 1] - numbers[0] + 1 : length;
    return range(Math.min(MAX_PERIODS + 1, Math.max(0, Math.round(count)))).map((step) => numbers[0] + step);
  };
}

/** The rows of one time, in sets that a class or a teacher ties together. */
function together(meetings: Meeting[]): Meeting[][] {
  const peopleOf = ({ entry: { cells } }: Meeting): string[] =>
    (['classes', 'teachers'] as const).flatMap((role) =>
      namesIn(cells[role]?.text).map((name) => `${role} ${name}`),
    );
  const byPerson = new Map<string, Meeting[]>();
  for (const meeting of meetings) for (const person of peopleOf(meeting)) append(byPerson, person, meeting);
  const left = new Set(meetings);
  return meetings.flatMap((first) => {
    if (!left.delete(first)) return [];
    const tied = [first];
    for (const meeting of tied)
      for (const person of peopleOf(meeting))
        tied.push(...(byPerson.get(person)?.splice(0) ?? []).filter((other) => left.delete(other)));
    return [tied];
  });
}

/** Periods in a row, in the same rooms, are one session. */
function sessionsOf(lesson: string, held: Meeting[][]): PlacedSession[] {
  const sessions: PlacedSession[] = [];
  for (const [day, ofDay] of groupBy(held, ([first]) => first.day)) {
    if (day === undefined) continue;
    for (const event of ofDay.sort(([a], [b]) => a.period - b.period)) {
      const { period } = event[0];
      const last = sessions.at(-1);
      const rooms = unique(event.flatMap(({ entry }) => namesIn(entry.cells.rooms?.text).slice(0, 1)));
      if (last?.day === day && last.period + last.length === period && last.rooms.join() === rooms.join())
        last.length++;
      else sessions.push({ lesson, day, period, length: 1, rooms });
    }
  }
  return sessions.sort((a, b) => b.length - a.length);
}

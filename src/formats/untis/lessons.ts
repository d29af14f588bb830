import { groupBy, range, sum, unique } from '../../common/collections';
import { joined, listed, msg } from '../../language/message';
import type { RoomChoice } from '../../school/school';
import { LONGEST_KEY, LONGEST_TEXT, shortened } from '../table/names';
import { type Item, PRICE, type UntisSchoolBuilder } from './school-builder';
import type { UntisRow } from './files';
import { type Meeting, runsOf } from './placed';

const BLOCK_FIELDS = [30, 37, 38];
const MOST_PERIODS = 200;

export interface UntisLesson {
  lesson: Item<'lessons'>;
  rows: UntisRow[];
  meetings: Meeting[];
}

export function blockSizes(row: UntisRow): number[] {
  return BLOCK_FIELDS.map((field) => Math.floor(Number(row.text(field)))).filter((size) => size > 1);
}

/** Reads GPU002. The rows with one lesson number are one coupling. */
export function readLessons(
  builder: UntisSchoolBuilder,
  rows: UntisRow[],
  meetingsOf: Map<number, Meeting[]>,
  periods: number,
): UntisLesson[] {
  const numbered = groupBy(rows, (row) => row.position(1, 'lesson number', 1e9));
  return [...numbered].flatMap(([number, coupling]) => {
    const meetings = meetingsOf.get(number ?? 0) ?? [];
    const lesson =
      number === undefined ? undefined : readLesson(builder, number, coupling, meetings, periods);
    return lesson
      ? { lesson: builder.add('lessons', lesson, coupling[0].place), rows: coupling, meetings }
      : [];
  });
}

function readLesson(
  builder: UntisSchoolBuilder,
  number: number,
  rows: UntisRow[],
  meetings: Meeting[],
  periods: number,
): Item<'lessons'> | undefined {
  const { findings } = builder;
  const [{ place }] = rows;
  const weekly = weeklyPeriods(builder, number, rows, meetings.length);
  if (!weekly) return undefined;
  const named = (list: 'classes' | 'teachers' | 'subjects', field: number): string[] =>
    unique(
      rows.flatMap((row) =>
        row
          .keys(field)
          .filter((key) => key !== '?')
          .map((key) => builder.ensure(list, key, row.place).id),
      ),
    );
  const [classes, teachers, subjects] = [named('classes', 5), named('teachers', 6), named('subjects', 7)];
  const open = rows.find((row) => row.text(6, Infinity) === '?');
  if (open)
    findings.note(
      'assumed',
      open.place,
      msg('lesson {number} has "?", an open post, so no teacher is planned for it', { number }),
    );
  if (rows.length > 1)
    findings.note(
      'merged',
      place,
      msg('{count} rows of lesson {number}, in lines {rows}, are one coupling', {
        count: rows.length,
        number,
        rows: listed(rows.map((row) => String(row.place.line))),
      }),
    );
  const [weekGroups, flags, pupilGroups] = [12, 24, 42].map((field) =>
    unique(rows.flatMap((row) => row.text(field, Infinity) ?? [])).join(', '),
  );
  if (weekGroups)
    findings.note(
      'assumed',
      place,
      msg('lesson {number} meets every week; its lesson group "{weekGroups}" may limit it to some', {
        number,
        weekGroups,
      }),
    );
  const kept = Object.entries({ flags, 'lesson group': weekGroups, 'pupil groups': pupilGroups }).filter(
    ([, value]) => value,
  );
  const runs = runsOf(meetings);
  return {
    id: shortened([number, classes.join('+'), subjects.join('+')].filter(Boolean).join(' '), LONGEST_KEY),
    classes,
    teachers,
    subjects,
    sessions:
      runs.length > 0
        ? [...runs.map(({ length }) => length), ...range(weekly - meetings.length).map(() => 1)].sort(
            (a, b) => b - a,
          )
        : divide(builder, number, rows, weekly, periods),
    roomChoices: readRooms(builder, rows, classes, runs),
    note:
      kept.length > 0
        ? shortened(`Untis ${kept.map(([name, value]) => `${name}: ${value}`).join('; ')}`, LONGEST_TEXT)
        : undefined,
  };
}

function weeklyPeriods(
  { findings }: UntisSchoolBuilder,
  number: number,
  rows: UntisRow[],
  placed: number,
): number | undefined {
  const [{ place }] = rows;
  const stated = unique(rows.map((row) => row.number(2, msg('the weekly periods')) ?? 0));
  const most = Math.max(...stated);
  if (most < 0 || most > MOST_PERIODS)
    return rows[0].complain(
      2,
      msg('the weekly periods must be 0 to {most}, not {given}', { most: MOST_PERIODS, given: most }),
    );
  const weekly = Math.max(placed, most > 0 ? Math.max(1, Math.round(most)) : 0);
  if (weekly === 0)
    return findings.note(
      'leftOut',
      place,
      msg('lesson {number} has no periods ({count, plural, one {# row} other {# rows}})', {
        number,
        count: rows.length,
      }),
    );
  if (stated.some((amount) => amount !== weekly && amount > 0) || most === 0) {
    const note = msg('lesson {number} states {stated} periods, and gets {weekly}', {
      number,
      stated: listed(stated.map(String)),
      weekly,
    });
    findings.note('assumed', place, joined([note, placed === weekly && msg('as in the timetable')], ', '));
  }
  return weekly;
}

/** The stated blocks, then the least number of doubles, and singles for the rest. */
function divide(
  { findings }: UntisSchoolBuilder,
  number: number,
  rows: UntisRow[],
  weekly: number,
  periods: number,
): number[] {
  const blocks = rows.map(blockSizes).find(({ length }) => length > 0) ?? [];
  const doubles = Math.max(...rows.map((row) => row.number(28, msg('the least doubles')) ?? 0));
  const sessions: number[] = [];
  for (const length of [
    ...blocks,
    ...range(Math.min(doubles, weekly) - blocks.filter((size) => size === 2).length).map(() => 2),
  ]) {
    if (length <= periods && sum(sessions) + length <= weekly) sessions.push(length);
    else
      findings.note(
        'leftOut',
        rows[0].place,
        msg('a block of {length} periods, which does not fit lesson {number}', { length, number }),
      );
  }
  return [...sessions, ...range(weekly - sum(sessions)).map(() => 1)];
}

function readRooms(
  builder: UntisSchoolBuilder,
  rows: UntisRow[],
  classes: string[],
  runs: Meeting[][],
): RoomChoice[] {
  const [{ place }] = rows;
  const home = rows.flatMap((row) => row.keys(20)).map((room) => builder.ensure('rooms', room, place).id);
  const onlyClass = classes.length === 1 ? builder.lists.classes.get(classes[0]) : undefined;
  if (onlyClass && home.length > 0) onlyClass.homeRooms ??= { rooms: [home[0]], price: PRICE };
  const wanted = unique(
    rows.flatMap(
      (row) =>
        [row.keys(8), builder.subjectRooms.get(row.text(7, Infinity) ?? '') ?? [], row.keys(20)].find(
          ({ length }) => length > 0,
        ) ?? [],
    ),
  );
  const held = runs.map(([{ rooms }]) => rooms.map((room) => builder.ensure('rooms', room, place).id));
  const isHome = (rooms: string[]): boolean =>
    rooms.length < 2 && rooms.every((room) => onlyClass?.homeRooms?.rooms.includes(room));
  if (isHome(wanted) && held.every(isHome)) return [];
  // The timetable's rooms were good enough for the planner, so they stay possible.
  const used = unique(held.flat());
  const counts = held.map(({ length }) => length);
  return range(Math.max(wanted.length, ...counts)).map((index) => {
    const preferred = index < wanted.length ? builder.withAlternatives(wanted[index], place) : [];
    const others = used.filter(
      (room) =>
        !wanted.includes(room) ||
        held.some((rooms) => rooms.includes(room) && rooms.length !== wanted.length),
    );
    return {
      rooms: unique([...preferred, ...(preferred.length > 0 ? others : used)]),
      ...(counts.some((count) => count <= index) && { optional: true }),
    };
  });
}

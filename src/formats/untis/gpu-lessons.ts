import { groupBy, unique } from '../../common/collections';
import { listed, type Message, msg } from '../../language/message';
import { LONGEST_TEXT, MAX_SESSIONS } from '../../school/plain/bounds';
import type { SchoolBuilder } from '../school-builder';
import { shortened } from '../table/names';
import type { Findings } from '../table/table';
import type { Schedule } from '../weeks/kinds';
import { type LessonTie, type PlacedRow, stated, type UntisLesson, type UntisLine } from './export';
import type { UntisRow } from './files';
import type { GpuWeeks } from './gpu-weeks';
import { meetingsOf, runsOf } from './placed';
import type { Choices } from './pupils';

const BLOCK_FIELDS = [30, 37, 38];

export function blockSizes(row: UntisRow): number[] {
  return BLOCK_FIELDS.map((field) => Math.floor(Number(row.text(field)))).filter((size) => size > 1);
}

/** The rows of GPU002 by lesson number, without the lessons that Untis itself does not schedule. */
export function scheduledRows(
  rows: UntisRow[],
  placed: PlacedRow[],
  findings: Findings,
): Map<number, UntisRow[]> {
  const isPlaced = new Set(placed.map(({ number }) => number));
  const kept = new Map<number, UntisRow[]>();
  for (const [number, all] of groupBy(rows, (row) => row.position(1, 'lesson number', 1e9))) {
    if (number === undefined) continue;
    const coupling = all.filter((row) => isPlaced.has(number) || !row.text(24)?.includes('I'));
    const weekly = coupling.map((row) => row.number(2, msg('the weekly periods')) ?? 0);
    const wrong = weekly.find((periods) => periods < 0 || periods > MAX_SESSIONS);
    const yearly = Math.max(...all.map((row) => Number(row.text(44)) || 0));
    const leaveOut = (cause: Message): undefined => findings.note('leftOut', all[0].place, cause);
    if (wrong !== undefined)
      all[0].complain(
        2,
        msg('the weekly periods must be 0 to {most}, not {given}', { most: MAX_SESSIONS, given: wrong }),
      );
    else if (coupling.length === 0) leaveOut(msg('lesson {number} is marked as ignored', { number }));
    else if (weekly.some(Boolean) || isPlaced.has(number)) kept.set(number, coupling);
    else if (yearly > 0)
      leaveOut(msg('lesson {number} has {yearly} periods a year, and no weekly ones', { number, yearly }));
    else
      leaveOut(
        msg('lesson {number} has no periods ({count, plural, one {# row} other {# rows}})', {
          number,
          count: all.length,
        }),
      );
  }
  return kept;
}

export function readGpuLesson(
  builder: SchoolBuilder,
  number: number,
  rows: UntisRow[],
  weeks: GpuWeeks,
  choices: Choices,
): UntisLesson {
  const open = rows.find((row) => row.text(6, Infinity) === '?');
  if (open)
    builder.findings.note(
      'assumed',
      open.place,
      msg('lesson {number} has "?", an open post, so no teacher is planned for it', { number }),
    );
  if (rows.length > 1)
    builder.findings.note(
      'merged',
      rows[0].place,
      msg('{count} rows of lesson {number}, in lines {rows}, are one coupling', {
        count: rows.length,
        number,
        rows: listed(rows.map((row) => String(row.place.line))),
      }),
    );
  const most = (field: number, what: Message): number | undefined => {
    const given = rows.flatMap((row) => row.number(field, what) ?? []);
    return given.length > 0 ? Math.max(0, ...given.map(Math.floor)) : undefined;
  };
  const lines = rows.map((row): UntisLine => {
    const [teacher, subject] = [6, 7].map((field) => stated(row.key(field)));
    // A teacher is in one place, so their rows for further classes bring no further home room.
    const first = rows.find((other) => teacher && other.text(6, Infinity) === row.text(6, Infinity)) ?? row;
    const rooms = [
      row.keys(8),
      first.keys(8),
      builder.subjectRooms.get(subject ?? '') ?? [],
      first.keys(20),
    ].find(({ length }) => length > 0);
    const [size, boys = 0, girls = 0] = [10, 34, 35].map((field) =>
      row.limit(field, msg('the number of pupils')),
    );
    return {
      teacher,
      subject,
      classes: row.keys(5).filter(stated),
      rooms: rooms?.filter(stated) ?? [],
      pupilGroup: row.key(42),
      pupils: choices.pupilsOf(
        number,
        subject,
        rows.map((other) => other.key(7)),
      ),
      size: size ?? (boys + girls || undefined),
      clashCode: row.text(27),
      place: row.place,
      ...weeks.of(row),
    };
  });
  const flags = unique(rows.flatMap((row) => row.text(24, Infinity) ?? [])).join(', ');
  return {
    number,
    lines,
    periods: unique(rows.map((row) => Number(row.text(2)?.replace(',', '.') ?? 0))),
    blocks: rows.map(blockSizes).find(({ length }) => length > 0) ?? [],
    minDoubles: most(28, msg('the least doubles')),
    maxDoubles: most(29, msg('the most doubles')),
    note: flags ? shortened(`Untis flags: ${flags}`, LONGEST_TEXT) : undefined,
  };
}

/** The lessons that a timetable shows, for a GPU001 that comes alone. */
export function lessonsShownBy(placed: PlacedRow[], schedule: Schedule): UntisLesson[] {
  return [...groupBy(placed, ({ number }) => number)].map(([number, rows]) => ({
    number,
    periods: [meetingsOf(rows).length],
    blocks: runsOf(meetingsOf(rows)).map(({ length }) => length),
    lines: [
      ...groupBy(rows, ({ schoolClass, teacher, subject }) =>
        JSON.stringify([schoolClass, teacher, subject]),
      ).values(),
    ].map(([{ schoolClass, teacher, subject, place }]) => ({
      teacher,
      subject,
      classes: schoolClass === undefined ? [] : [schoolClass],
      rooms: [],
      schedule,
      place,
    })),
  }));
}

const LINK_KINDS = ['consecutive', 'band', 'ordered'] as const;

export function readLinks(rows: UntisRow[]): LessonTie[] {
  return [...groupBy(rows, (row) => `${row.text(2)} ${row.text(1)}`).values()].flatMap((linked) => {
    const [first] = linked;
    const kind =
      LINK_KINDS[Number(first.text(2)) - 1] ??
      first.complain(2, msg('the kind must be 1, 2 or 3, not "{text}"', { text: first.text(2) ?? '' }));
    const numbers = unique(linked.flatMap((row) => row.position(4, 'lesson number', 1e9) ?? []));
    return kind ? { name: first.key(1) ?? String(numbers[0]), kind, numbers, place: first.place } : [];
  });
}

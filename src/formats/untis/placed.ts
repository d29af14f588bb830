import { groupBy, unique } from '../../common/collections';
import type { Interval } from '../../school/fields';
import { type PlacedRow, stated, type UntisLine } from './export';
import type { UntisRow } from './files';

/** `periods` are the school's own numbers for the first and the last. */
export function readPlacedRows(rows: UntisRow[], days: number, periods: Interval): PlacedRow[] {
  return rows.flatMap((row) => {
    const number = row.position(1, 'lesson number', 1e9);
    const day = row.position(6, 'weekday', days);
    const period = row.period(7, periods);
    const [schoolClass, teacher, subject] = [2, 3, 4].map((field) => stated(row.key(field)));
    const rooms = row.keys(5).filter(stated);
    return number && day && period
      ? { number, schoolClass, teacher, subject, rooms, day, period, place: row.place }
      : [];
  });
}

/** One period in which a lesson meets, from all rows that say so. */
export interface Meeting {
  day: number;
  period: number;
  rooms: string[];
  rows: PlacedRow[];
}

/** Of one lesson's rows, in the week's order. */
export function meetingsOf(placed: PlacedRow[]): Meeting[] {
  const byTime = groupBy(
    placed.toSorted((a, b) => a.day - b.day || a.period - b.period),
    ({ day, period }) => `${day} ${period}`,
  );
  return [...byTime.values()].map((rows) => ({
    day: rows[0].day,
    period: rows[0].period,
    rooms: unique(rows.flatMap(({ rooms }) => rooms)),
    rows,
  }));
}

/** Meetings that follow each other in the same rooms. */
export function runsOf<One extends Omit<Meeting, 'rows'>>(meetings: One[]): One[][] {
  const runs: One[][] = [];
  const roomsOf = ({ rooms }: One): string => rooms.toSorted().join('~');
  for (const meeting of meetings) {
    const last = runs.at(-1)?.at(-1);
    if (last?.day === meeting.day && last.period + 1 === meeting.period && roomsOf(last) === roomsOf(meeting))
      runs[runs.length - 1].push(meeting);
    else runs.push([meeting]);
  }
  return runs;
}

export function isRowOf(row: PlacedRow, line: Pick<UntisLine, 'teacher' | 'subject' | 'classes'>): boolean {
  return (
    row.teacher === line.teacher &&
    row.subject === line.subject &&
    (row.schoolClass === undefined || line.classes.includes(row.schoolClass))
  );
}

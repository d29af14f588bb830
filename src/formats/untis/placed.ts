import { append, groupBy, unique } from '../../common/collections';
import type { Position } from '../../school/input-error';
import type { UntisRow } from './files';

/** One period in which a lesson meets, from all rows of GPU001 that say so. */
export interface Meeting {
  day: number;
  period: number;
  rooms: string[];
  place: Position;
}

/** The meetings of each lesson number, in the week's order. */
export function readMeetings(rows: UntisRow[], days: number, periods: number): Map<number, Meeting[]> {
  const read = rows.flatMap((row) => {
    const [number, day, period] = [
      row.position(1, 'lesson number', 1e9),
      row.position(6, 'weekday', days),
      row.position(7, 'period', periods),
    ];
    return number && day && period ? { number, day, period, rooms: row.keys(5), place: row.place } : [];
  });
  read.sort((a, b) => a.day - b.day || a.period - b.period);
  const meetings = new Map<number, Meeting[]>();
  for (const alike of groupBy(read, ({ number, day, period }) => `${number} ${day} ${period}`).values())
    append(meetings, alike[0].number, { ...alike[0], rooms: unique(alike.flatMap(({ rooms }) => rooms)) });
  return meetings;
}

/** Meetings that follow each other in the same rooms. */
export function runsOf(meetings: Meeting[]): Meeting[][] {
  const runs: Meeting[][] = [];
  const roomsOf = ({ rooms }: Meeting): string => rooms.toSorted().join('~');
  for (const meeting of meetings) {
    const last = runs.at(-1)?.at(-1);
    if (last?.day === meeting.day && last.period + 1 === meeting.period && roomsOf(last) === roomsOf(meeting))
      runs[runs.length - 1].push(meeting);
    else runs.push([meeting]);
  }
  return runs;
}

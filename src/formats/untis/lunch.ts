import { groupBy, keysOf } from '../../common/collections';
import { covered, span } from '../../problem/time';
import type { Interval } from '../../school/fields';
import { commonestFreePeriods } from '../learn/lunch';
import type { PlacedRow } from './export';

const USUAL = { first: 5, last: 7 };

/** Untis keeps the lunch periods in its time grid, which it does not export. A timetable shows when people eat. */
export function lunchPeriods(
  placed: PlacedRow[],
  eaters: Record<'schoolClass' | 'teacher', Set<string | undefined>>,
  periods: number,
): Interval {
  const days = keysOf(eaters).flatMap((who) => [
    ...groupBy(
      placed.filter((row) => eaters[who].has(row[who])),
      (row) => `${row.day} ${row[who]}`,
    ).values(),
  ]);
  const idle = days
    .map((rows) => rows.reduce((mask, { period }) => mask | covered(period - 1, 1), 0))
    .map((taught) => span(taught) & ~taught);
  return commonestFreePeriods(idle, periods) ?? { first: USUAL.first, last: Math.min(USUAL.last, periods) };
}

import { groupBy, keysOf, range } from '../../common/collections';
import type { Interval } from '../../school/fields';
import { covered, periodsIn, span } from '../../problem/time';
import type { PlacedRow } from './export';

const USUAL = { first: 5, last: 7 };
/** A period beside the commonest free one belongs to lunch if it is free at least this share as often. */
const NEIGHBOUR_SHARE = 0.25;

/** Untis keeps the lunch periods in its time grid, which it does not export. A timetable shows when people eat. */
export function lunchPeriods(
  placed: PlacedRow[],
  eaters: Record<'schoolClass' | 'teacher', Set<string | undefined>>,
  periods: number,
): Interval {
  const idle = range(periods + 2).map(() => 0);
  for (const who of keysOf(eaters)) {
    for (const rows of groupBy(
      placed.filter((row) => eaters[who].has(row[who])),
      (row) => `${row.day} ${row[who]}`,
    ).values()) {
      const taught = rows.reduce((mask, { period }) => mask | covered(period - 1, 1), 0);
      for (const period of periodsIn(span(taught) & ~taught)) idle[period + 1]++;
    }
  }
  const peak = idle.indexOf(Math.max(...idle));
  if (peak === 0) return { first: USUAL.first, last: Math.min(USUAL.last, periods) };
  const reach = (step: number): number =>
    idle[peak + step] >= NEIGHBOUR_SHARE * idle[peak] ? peak + step : peak;
  return { first: reach(-1), last: reach(1) };
}

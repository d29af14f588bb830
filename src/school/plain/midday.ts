import { range } from '../../common/collections';
import type { Interval } from '../fields';
import type { Week } from '../school';
import { hasPeriodZero } from '../../common/periods';

const USUAL_MORNING = 6;
const MIDDAY = { from: '11:45', afternoon: '13:00', until: '14:00', breakMinutes: 35 };

type Grid = Pick<Week, 'periods' | 'times' | 'periodNames' | 'afternoonFrom'>;

/** The minutes between a period and the next. */
export function breakAfter({ times }: Pick<Week, 'times'>, period: number): number {
  const minutes = (time: string): number => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
  return period < times.length ? minutes(times[period].start) - minutes(times[period - 1].end) : 0;
}

/** The period that a break for lunch follows, if the clock times have one. */
function lunchBreakAfter(week: Grid): number | undefined {
  return middayPeriods(week).find((period) => breakAfter(week, period) >= MIDDAY.breakMinutes);
}

function middayPeriods({ times }: Grid): number[] {
  return range(times.length)
    .filter((index) => times[index].end > MIDDAY.from && times[index].start < MIDDAY.until)
    .map((index) => index + 1);
}

/** The first period of the afternoon. It lies beyond the last one where the days end before it. */
export function afternoonOf(week: Grid): number {
  const { afternoonFrom, times } = week;
  if (afternoonFrom !== undefined) return afternoonFrom;
  // A school that teaches only after midday has its own early and late periods.
  if (times.length === 0 || times[0].start >= MIDDAY.from)
    return USUAL_MORNING + 1 + Number(hasPeriodZero(week));
  return 1 + (lunchBreakAfter(week) ?? times.filter(({ start }) => start < MIDDAY.afternoon).length);
}

/** Where an ordinary school has lunch. Nowhere if the days are over by then, or the clock times leave a break for it. */
export function usualLunch(week: Grid): Interval | undefined {
  const afternoon = afternoonOf(week);
  if (week.periods <= Math.max(afternoon, USUAL_MORNING + 1)) return undefined;
  if (week.times.length === 0) return { first: Math.max(1, afternoon - 2), last: afternoon };
  const midday = middayPeriods(week);
  if (lunchBreakAfter(week) !== undefined || midday.length < 2) return undefined;
  return { first: midday[0], last: midday[midday.length - 1] };
}

/** A day with more lessons than a usual morning holds needs a lunch. */
export const USUAL_LUNCH_DAY = USUAL_MORNING + 1;

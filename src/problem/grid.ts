import type { Interval, Slot } from '../school/fields';
import { afternoonOf } from '../school/plain/midday';
import { hasPeriodZero } from '../common/periods';
import type { Week } from '../school/school';
import { covered, dayOf, periodOf, timeAt, type WeekMask } from './time';

export function timeOfSlot(week: Week, { day, period }: Slot): number {
  return timeAt(week.days.indexOf(day), period - 1);
}

export function slotOfTime(week: Week, time: number): Slot {
  return { day: week.days[dayOf(time)], period: periodOf(time) + 1 };
}

export function maskOfSlots(week: Week, slots: readonly Slot[]): WeekMask {
  const mask = week.days.map(() => 0);
  for (const { day, period } of slots) mask[week.days.indexOf(day)] |= covered(period - 1, 1);
  return mask;
}

export function maskOfInterval({ first, last }: Interval): number {
  return covered(first - 1, last - first + 1);
}

export function complement(week: Week, mask: WeekMask): WeekMask {
  return mask.map((periods) => covered(0, week.periods) & ~periods);
}

/** The mask of the periods from one on, which counts from 1. */
export function periodsFrom({ periods }: Week, first: number): number {
  return first > periods ? 0 : maskOfInterval({ first, last: periods });
}

export function afternoonPeriodsOf(week: Week): number {
  return periodsFrom(week, afternoonOf(week));
}

/** The mask of a period 0, if there is one. A day that begins after it is not late. */
export function periodZeroOf(week: Week): number {
  return hasPeriodZero(week) ? covered(0, 1) : 0;
}

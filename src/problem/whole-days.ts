import { range } from '../common/collections';
import type { WholeDaysConstraint } from './constraints';
import { beyond } from './measures';
import { countPeriods, covered, firstPeriod, span } from './time';

// Some weeks list each morning and each afternoon as a day. Days 1 and 2 then make a whole day, 3 and 4 the next.

export function wholeDayOf(day: number): number {
  return day >> 1;
}

/** The first day of each whole day. In a week of an odd length, the last has no afternoon. */
export function morningsOf(days: number): number[] {
  return range(days).filter((day) => day % 2 === 0);
}

/** The days that are counted as one: each by itself, or a morning and its afternoon. */
export function daysTogether(days: number, per: 'day' | 'wholeDay' | 'week'): number[][] {
  return per === 'wholeDay'
    ? morningsOf(days).map((day) => range(days).slice(day, day + 2))
    : range(days).map((day) => [day]);
}

/** All but `periods` are masks: what is taught in each half, and what is blocked. */
export function measureWholeDay(
  measure: WholeDaysConstraint['measure'],
  periods: number,
  morning: number,
  afternoon: number,
  blockedInMorning: number,
  blockedInAfternoon: number,
): number {
  const hasBoth = morning !== 0 && afternoon !== 0;
  if (measure === 'bothHalves') return Number(hasBoth);
  if (measure === 'used') return Number((morning | afternoon) !== 0);
  if (measure === 'load') return countPeriods(morning) + countPeriods(afternoon);
  const early = hasBoth ? covered(0, periods) & -covered(firstPeriod(morning), 1) : span(morning);
  const late = span(hasBoth ? afternoon | 1 : afternoon);
  return measure === 'span'
    ? countPeriods(early) + countPeriods(late)
    : countPeriods(early & ~(morning | blockedInMorning)) +
        countPeriods(late & ~(afternoon | blockedInAfternoon));
}

/** The breach of one whole day's value or, for a weekly bound, of their sum. */
export function wholeDayBreach({ per, sense, bound }: WholeDaysConstraint, value: number): number {
  return per === 'day' && value === 0 ? 0 : beyond(sense, value, bound);
}

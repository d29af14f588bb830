import { sum } from '../common/collections';
import type { Lunch, Measure, PatternConstraint, WorkloadConstraint } from './constraints';
import { countPeriods, covered, firstPeriod, periodsIn, span } from './time';

/** One day of a teacher or cohort, as masks of periods. */
export interface DayPattern {
  taught: number;
  duties: number;
  blocked: number;
}

function isLunchDay({ leastLoad }: Lunch, taught: number): boolean {
  return leastLoad === undefined || countPeriods(taught) >= leastLoad;
}

/** How long the gap between two busy periods is, if all between them are idle. */
export function gapBetween(before: number, after: number, blocked: number, lunch?: Lunch): number {
  const idle = covered(before + 1, after - before - 1) & ~blocked;
  return countPeriods(idle) - (lunch ? Math.min(lunch.length, countPeriods(idle & lunch.periods)) : 0);
}

/** The unblocked free periods between the first and the last busy one, less those that lunch takes. */
export function idlePeriods({ taught, duties, blocked }: DayPattern, lunch?: Lunch): number {
  let idle = span(taught | duties) & ~(taught | duties | blocked);
  if (lunch === undefined || !isLunchDay(lunch, taught)) return idle;
  for (let taken = 0; taken < lunch.length; taken++) {
    idle ^= idle & lunch.periods & -(idle & lunch.periods);
  }
  return idle;
}

export function measureDay(measure: Measure, day: DayPattern): number {
  const { taught, duties, blocked } = day;
  switch (measure.of) {
    case 'load':
      return countPeriods(taught & measure.periods);
    case 'busy':
      return countPeriods((taught | duties) & measure.periods);
    case 'gaps':
      return countPeriods(duties) + countPeriods(idlePeriods(day, measure.lunch));
    case 'longestGap': {
      const lunch = measure.lunch && isLunchDay(measure.lunch, taught) ? measure.lunch : undefined;
      const busy = periodsIn(taught | duties);
      return Math.max(
        0,
        ...busy.slice(1).map((after, index) => gapBetween(busy[index], after, blocked, lunch)),
      );
    }
    case 'missedLunch':
      return Number(isLunchDay(measure.lunch, taught) && (measure.lunch.periods & ~(taught | duties)) === 0);
    case 'used':
      return ((taught | duties) & measure.periods) === 0 ? 0 : 1;
    case 'taughtDay':
      return taught === 0 ? 0 : 1;
    case 'start':
      return taught === 0 ? 0 : firstPeriod(taught);
    case 'lateStart':
      return taught !== 0 && firstPeriod(taught) > firstPeriod(~blocked) ? 1 : 0;
    case 'span':
      return countPeriods(span(taught));
    case 'run': {
      let longest = 0;
      for (let rest = taught; rest !== 0; rest &= rest >> 1) longest++;
      return longest;
    }
    case 'score':
      return periodsIn(taught).reduce((total, period) => total + measure.scores[period], 0);
  }
}

export function beyond(sense: PatternConstraint['sense'], value: number, bound: number): number {
  return Math.max(0, sense === 'atMost' ? value - bound : bound - value);
}

/** The day as a constraint sees it: whole, or in its windows. */
export function partsOfDay({ windows }: PatternConstraint, day: number, pattern: DayPattern): DayPattern[] {
  return (
    windows?.[day].map((window) => ({ taught: pattern.taught & window, duties: 0, blocked: ~window })) ?? [
      pattern,
    ]
  );
}

/** What one day adds to a constraint's weekly value. */
export function dailyValue(constraint: PatternConstraint, day: number, pattern: DayPattern): number {
  if (!constraint.windows) return measureDay(constraint.measure, pattern);
  return sum(partsOfDay(constraint, day, pattern).map((part) => measureDay(constraint.measure, part)));
}

export function partBreach(constraint: PatternConstraint, day: number, part: DayPattern): number {
  if (constraint.exceptEmptyDays && part.taught === 0) return 0;
  return beyond(constraint.sense, measureDay(constraint.measure, part), constraint.bounds[day]);
}

export function dailyBreach(constraint: PatternConstraint, day: number, pattern: DayPattern): number {
  if (!constraint.windows) return partBreach(constraint, day, pattern);
  return sum(partsOfDay(constraint, day, pattern).map((part) => partBreach(constraint, day, part)));
}

export function weeklyBreach({ sense, bounds, exceptEmptyDays }: PatternConstraint, value: number): number {
  return value === 0 && exceptEmptyDays ? 0 : beyond(sense, value, bounds[0]);
}

/** The distance from a range. */
export function outside(value: number, { least, most }: { least: number; most: number }): number {
  return value < least ? least - value : Math.max(0, value - most);
}

/** Loads are fractions, whose sum may be this far off. */
export const LOAD_TOLERANCE = 0.01;

export function workloadBreach(constraint: WorkloadConstraint, load: number): number {
  return Math.max(0, Math.ceil(outside(load, constraint) - LOAD_TOLERANCE));
}

/** The free periods between one day's last lesson and the next day's first. Infinity if either has none. */
export function restBetween(periods: number, earlier: number, later: number): number {
  return earlier === 0 || later === 0 ? Infinity : periods - (32 - Math.clz32(earlier)) + firstPeriod(later);
}

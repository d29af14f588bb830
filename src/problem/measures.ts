import type { Lunch, Measure, PatternConstraint } from './constraints';
import { countPeriods, firstPeriod, periodsIn, span } from './time';

/** One day of a teacher or cohort, as masks of periods. */
export interface DayPattern {
  taught: number;
  duties: number;
  blocked: number;
}

/** The unblocked free periods between the first and the last busy one, less those that lunch takes. */
export function idlePeriods({ taught, duties, blocked }: DayPattern, lunch?: Lunch): number {
  let idle = span(taught | duties) & ~(taught | duties | blocked);
  for (let taken = 0; lunch !== undefined && taken < lunch.length; taken++) {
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

export function dailyBreach(constraint: PatternConstraint, day: number, pattern: DayPattern): number {
  if (constraint.exceptEmptyDays && pattern.taught === 0) return 0;
  return beyond(constraint.sense, measureDay(constraint.measure, pattern), constraint.bounds[day]);
}

// A set of kinds of week is a bit mask. It can have more bits than `&` and `|` take, so use the functions here.
import { sum } from '../common/collections';
import type { School } from '../school/school';
import type { Problem, Session } from './problem';
import { firstPeriod, periodsIn } from './time';

const LOW_BITS = 30;
const LOW = 2 ** LOW_BITS;

export function commonWeeks(a: number, b: number): number {
  return a < LOW && b < LOW ? a & b : LOW * ((a / LOW) & (b / LOW)) + ((a % LOW) & (b % LOW));
}

export function weeksWithout(mask: number, others: number): number {
  return mask - commonWeeks(mask, others);
}

export function joinWeeks(a: number, b: number): number {
  return a + weeksWithout(b, a);
}

export function haveCommonWeek(a: number, b: number): boolean {
  return commonWeeks(a, b) !== 0;
}

/** The positions of a mask's kinds of week, in order. */
export function weeksIn(mask: number): number[] {
  if (mask < LOW) return periodsIn(mask);
  return [...periodsIn(mask % LOW), ...periodsIn(Math.floor(mask / LOW)).map((week) => week + LOW_BITS)];
}

export function firstWeek(mask: number): number {
  return mask % LOW !== 0 ? firstPeriod(mask % LOW) : LOW_BITS + firstPeriod(mask / LOW);
}

export function maskOfWeek(week: number): number {
  return week < LOW_BITS ? 1 << week : 2 ** week;
}

export function weekSharesOf({ weeks = [] }: School): number[] {
  const counts = weeks.length > 0 ? weeks.map(({ count = 1 }) => count) : [1];
  return counts.map((count) => count / sum(counts));
}

export function allWeeks({ weeks = [] }: School): number {
  return maskOfWeek(Math.max(1, weeks.length)) - 1;
}

/** No `ids` stand for all. */
export function maskOfWeeks(school: School, ids: string[] = []): number {
  if (ids.length === 0) return allWeeks(school);
  return sum((school.weeks ?? []).map(({ id }, week) => (ids.includes(id) ? maskOfWeek(week) : 0)));
}

/** Empty for all. */
export function weeksOfMask(school: School, mask: number): string[] {
  return mask === allWeeks(school) ? [] : weeksIn(mask).flatMap((week) => school.weeks?.[week].id ?? []);
}

export function shareOf({ school, weekShares }: Problem, mask: number): number {
  return mask === allWeeks(school) ? 1 : sum(weeksIn(mask).map((week) => weekShares[week]));
}

/** Divides the kinds of week into masks, so that each of the given masks has all of one or none of it. */
export function alikeWeeks(school: School, masks: Iterable<number>): number[] {
  let parts = [allWeeks(school)];
  for (const mask of new Set(masks))
    parts = parts.flatMap((part) => [commonWeeks(part, mask), weeksWithout(part, mask)].filter(Boolean));
  return parts.sort((a, b) => firstWeek(a) - firstWeek(b));
}

/** The kinds of week in which a session holds one of its assignables. */
export function weeksHolding({ needs, weeks }: Session, room: number): number {
  return needs.find(({ candidates }) => candidates.includes(room))?.weeks ?? weeks;
}

// A set of kinds of week is a bit mask, like a set of periods.
import { sum } from '../common/collections';
import type { School } from '../school/school';
import type { Problem, Session } from './problem';
import { covered, firstPeriod, periodsIn } from './time';

export function weekSharesOf({ weeks = [] }: School): number[] {
  const counts = weeks.length > 0 ? weeks.map(({ count = 1 }) => count) : [1];
  return counts.map((count) => count / sum(counts));
}

export function allWeeks({ weeks = [] }: School): number {
  return covered(0, Math.max(1, weeks.length));
}

/** No `ids` stand for all. */
export function maskOfWeeks(school: School, ids: string[] = []): number {
  if (ids.length === 0) return allWeeks(school);
  return sum((school.weeks ?? []).map(({ id }, week) => (ids.includes(id) ? 1 << week : 0)));
}

/** Empty for all. */
export function weeksOfMask(school: School, mask: number): string[] {
  return mask === allWeeks(school) ? [] : periodsIn(mask).flatMap((week) => school.weeks?.[week].id ?? []);
}

export function shareOf({ school, weekShares }: Problem, mask: number): number {
  return mask === allWeeks(school) ? 1 : sum(periodsIn(mask).map((week) => weekShares[week]));
}

/** Divides the kinds of week into masks, so that each of the given masks has all of one or none of it. */
export function alikeWeeks(school: School, masks: Iterable<number>): number[] {
  let parts = [allWeeks(school)];
  for (const mask of new Set(masks))
    parts = parts.flatMap((part) => [part & mask, part & ~mask].filter(Boolean));
  return parts.sort((a, b) => firstPeriod(a) - firstPeriod(b));
}

/** The kinds of week in which a session takes one of its rooms. */
export function weeksInRoom({ needs, weeks }: Session, room: number): number {
  return needs.find(({ rooms }) => rooms.includes(room))?.weeks ?? weeks;
}

import { pairs } from '../common/collections';
import type { PairRelation, PairsConstraint } from './constraints';
import { countPeriods, covered, dayOf, periodOf, span, type WeekMask } from './time';
import { wholeDayOf } from './whole-days';

interface Traits {
  /** Whether it holds for all pairs once it holds for neighbours in the list. */
  isTransitive: boolean;
  /** Whether two sessions on these days break it whatever their periods are; undefined where days never tell. */
  breaksOnDays: ((first: number, second: number, bound: number) => boolean) | undefined;
  /** Whether `breaksOnDays` is all there is to it. */
  ignoresPeriods: boolean;
  /** Whether a session that moves should take the other along, and where that one then lies. */
  tie: 'none' | 'loose' | 'sameStart' | 'directlyAfter';
}

const differ = (first: number, second: number): boolean => first !== second;
const tooNear = (first: number, second: number, bound: number): boolean => Math.abs(first - second) < bound;
const tooFar = (first: number, second: number, bound: number): boolean => Math.abs(first - second) > bound;
const tooNearAsWhole = (first: number, second: number, bound: number): boolean =>
  tooNear(wholeDayOf(first), wholeDayOf(second), bound);
const tooFarAsWhole = (first: number, second: number, bound: number): boolean =>
  tooFar(wholeDayOf(first), wholeDayOf(second), bound);
const areHalves = (first: number, second: number): boolean =>
  first !== second && wholeDayOf(first) === wholeDayOf(second);

/** What the solving methods need to know about each relation. */
export const RELATIONS: Record<PairRelation, Traits> = {
  daysApart: { isTransitive: false, breaksOnDays: tooNear, ignoresPeriods: true, tie: 'none' },
  daysWithin: { isTransitive: false, breaksOnDays: tooFar, ignoresPeriods: true, tie: 'none' },
  wholeDaysApart: { isTransitive: false, breaksOnDays: tooNearAsWhole, ignoresPeriods: true, tie: 'none' },
  wholeDaysWithin: { isTransitive: false, breaksOnDays: tooFarAsWhole, ignoresPeriods: true, tie: 'none' },
  sameHalfIfSameDay: { isTransitive: false, breaksOnDays: areHalves, ignoresPeriods: true, tie: 'none' },
  periodsApart: { isTransitive: false, breaksOnDays: undefined, ignoresPeriods: false, tie: 'none' },
  periodsAfter: { isTransitive: false, breaksOnDays: undefined, ignoresPeriods: false, tie: 'none' },
  adjacentIfSameDay: { isTransitive: false, breaksOnDays: undefined, ignoresPeriods: false, tie: 'none' },
  sameStart: { isTransitive: true, breaksOnDays: differ, ignoresPeriods: false, tie: 'sameStart' },
  sameDay: { isTransitive: true, breaksOnDays: differ, ignoresPeriods: true, tie: 'loose' },
  samePeriod: { isTransitive: true, breaksOnDays: undefined, ignoresPeriods: false, tie: 'loose' },
  consecutive: { isTransitive: true, breaksOnDays: differ, ignoresPeriods: false, tie: 'directlyAfter' },
  grouped: { isTransitive: false, breaksOnDays: differ, ignoresPeriods: false, tie: 'directlyAfter' },
  ordered: { isTransitive: true, breaksOnDays: (a, b) => b < a, ignoresPeriods: false, tie: 'none' },
  orderedIfSameDay: { isTransitive: false, breaksOnDays: undefined, ignoresPeriods: false, tie: 'none' },
};

/** The pairs that a constraint is about. */
export function pairsOf({ relation, sessions }: PairsConstraint): [number, number][] {
  if (!RELATIONS[relation].isTransitive) return pairs(sessions);
  return sessions.slice(1).map((second, index) => [sessions[index], second]);
}

/** Whether two placed sessions break a relation. Periods in which the school is `closed` part no one. */
export function breaksPair(
  relation: PairRelation,
  bound: number,
  closed: WeekMask,
  first: number,
  firstLength: number,
  second: number,
  secondLength: number,
): boolean {
  const days = Math.abs(dayOf(first) - dayOf(second));
  const between = Math.max(second - first - firstLength, first - second - secondLength);
  switch (relation) {
    case 'daysApart':
      return days < bound;
    case 'daysWithin':
      return days > bound;
    case 'wholeDaysApart':
      return tooNearAsWhole(dayOf(first), dayOf(second), bound);
    case 'wholeDaysWithin':
      return tooFarAsWhole(dayOf(first), dayOf(second), bound);
    case 'sameHalfIfSameDay':
      return areHalves(dayOf(first), dayOf(second));
    case 'periodsApart':
      return days === 0 && between < bound;
    case 'periodsAfter':
      return days === 0 && second > first && between < bound;
    case 'adjacentIfSameDay':
      return days === 0 && between !== 0;
    case 'sameStart':
      return first !== second;
    case 'sameDay':
      return days !== 0;
    case 'samePeriod':
      return periodOf(first) !== periodOf(second);
    case 'ordered':
      return second < first + firstLength;
    case 'orderedIfSameDay':
      return days === 0 && second < first + firstLength;
    case 'consecutive':
    case 'grouped': {
      if (days !== 0 || between < 0 || (relation === 'consecutive' && second < first)) return true;
      const stretch =
        span(covered(first, firstLength) | covered(second, secondLength)) & ~closed[dayOf(first)];
      return countPeriods(stretch) > (relation === 'grouped' ? bound : firstLength + secondLength);
    }
  }
}

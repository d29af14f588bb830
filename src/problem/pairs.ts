import { pairs } from '../common/collections';
import type { PairRelation, PairsConstraint } from './constraints';
import { countPeriods, covered, dayOf, periodOf, span, type WeekMask } from './time';

const SUCCESSIVE: readonly PairRelation[] = ['sameStart', 'sameDay', 'samePeriod', 'consecutive', 'ordered'];

/** The pairs that a constraint is about. Where its relation is transitive, neighbours in the list are enough. */
export function pairsOf({ relation, sessions }: PairsConstraint): [number, number][] {
  if (!SUCCESSIVE.includes(relation)) return pairs(sessions);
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
    case 'periodsApart':
      return days === 0 && between < bound;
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

import { type Constraint, isHard } from '../../../problem/constraints';
import type { Problem } from '../../../problem/problem';
import type { Scope } from '../../model/scope';

/** The kinds whose price a model may change. The others decide which sessions share variables. */
const SOFTENABLE: Constraint['kind'][] = [
  'pattern',
  'spread',
  'edge',
  'travel',
  'roomChanges',
  'rest',
  'wholeDays',
  'presence',
  'assignment',
  'workload',
  'standby',
  'moves',
];

export function canBeSoftened(constraint: Constraint): boolean {
  return isHard(constraint) && SOFTENABLE.includes(constraint.kind);
}

/**
 * Whether a hard rule belongs to the core, for which HiGHS finds a timetable at once. What shapes a
 * teacher's days is left for later, since it can keep HiGHS from finding anything.
 */
export function isInCore({ resources }: Problem, constraint: Constraint): boolean {
  if (constraint.kind === 'pattern') {
    const isPlainLimit = constraint.measure.of === 'load' && constraint.sense === 'atMost';
    return isHard(constraint) && (isPlainLimit || resources[constraint.resource].kind !== 'teacher');
  }
  return (
    isHard(constraint) && !['travel', 'roomChanges', 'rest', 'wholeDays', 'standby'].includes(constraint.kind)
  );
}

/** The prices of a model in which some constraints are hard, and all others are left out. */
export function keepingOnly(keeps: (constraint: Constraint) => boolean): Scope['priceOf'] {
  return (constraint) => (keeps(constraint) ? undefined : 0);
}

/** What leaving a session out costs, beside 1 for a broken rule. A long one with many people is the hardest to place later. */
export function leftOutPrice({ sessions, resources }: Problem, session: number): number {
  const people = new Set(sessions[session].resources.map((resource) => resources[resource].key));
  return 2 * sessions[session].length * Math.max(1, people.size);
}

/** A teacher's free day takes many moves to win back, so it is not given up for another rule. */
export function countsDays(constraint: Constraint): boolean {
  return constraint.kind === 'pattern' && ['used', 'taughtDay'].includes(constraint.measure.of);
}

/** What one unit of a hard rule's breach costs while it may be broken. */
export function breachPrice(constraint: Constraint): number {
  return countsDays(constraint) ? 4 : 1;
}

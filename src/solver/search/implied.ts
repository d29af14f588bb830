import { sum } from '../../common/collections';
import type { PatternConstraint } from '../../problem/constraints';
import { dailyBreach, dailyValue, weeklyBreach } from '../../problem/measures';
import { periodsOf, type Problem } from '../../problem/problem';
import { countPeriods, covered } from '../../problem/time';

/**
 * Leaves out the rules on the days of a class whose lessons fill its week, since placing them all keeps those.
 * They would count an unplaced session several times over, and by where its hole is.
 */
export function withoutImplied(problem: Problem): Problem {
  const fullWeeks = problem.resources.map(({ kind, blocked, sessions, mayOverlap }) => {
    const open = blocked.map((periods) => covered(0, problem.periods) & ~periods);
    const isFull =
      kind !== 'teacher' && !mayOverlap && periodsOf(problem, sessions) === sum(open.map(countPeriods));
    return isFull ? open.map((taught, day) => ({ taught, duties: 0, blocked: blocked[day] })) : undefined;
  });
  const isImplied = (constraint: PatternConstraint): boolean => {
    const week = fullWeeks[constraint.resource];
    if (!week) return false;
    return constraint.per === 'day'
      ? week.every((pattern, day) => dailyBreach(constraint, day, pattern) === 0)
      : weeklyBreach(constraint, sum(week.map((pattern, day) => dailyValue(constraint, day, pattern)))) === 0;
  };
  return {
    ...problem,
    constraints: problem.constraints.filter(
      (constraint) => constraint.kind !== 'pattern' || !isImplied(constraint),
    ),
  };
}

import { groupBy, sum } from '../../common/collections';
import { GOALS, type RuleName } from '../rules/list';
import type { Placement, Problem } from '../problem';
import { layOut } from './agenda';
import { basicFindings } from './basics';
import { type Finding, withEscalation } from './finding';
import { judge } from './kinds';

/** What one goal, relaxed rule or priced rule adds to the cost. */
export interface CostItem {
  rule: RuleName;
  /** The mean over the kinds of week. */
  amount: number;
  cost: number;
}

export interface Assessment {
  /** Findings against hard rules; a timetable is valid if there are none. */
  broken: Finding[];
  priced: Finding[];
  cost: number;
  costs: CostItem[];
}

export function assess(problem: Problem, placement: Placement): Assessment {
  const agenda = layOut(problem, placement);
  // Most constraints have no finding, and flatMap is slow at that.
  const ofConstraints: Finding[] = [];
  for (const constraint of problem.constraints)
    for (const finding of judge(constraint, agenda)) ofConstraints.push(finding);
  const findings = basicFindings(agenda).concat(withEscalation(ofConstraints));
  const priced = findings.filter(({ price }) => price !== undefined);
  const byRule = groupBy(priced, ({ rule }) => rule);
  const weighed = GOALS.filter(
    (goal) => (problem.school.weights as Record<string, unknown>)[goal] !== undefined,
  );
  const costs = [...new Set<RuleName>([...weighed, ...byRule.keys()])].map((rule) => {
    const ofRule = byRule.get(rule) ?? [];
    const cost = sum(ofRule.map(({ amount, price = 0 }) => amount * price));
    const amount = sum(ofRule.map((finding) => finding.amount * (finding.constraint?.factor ?? 1)));
    return { rule, amount: roundCost(amount), cost: roundCost(cost) };
  });
  return {
    broken: findings.filter(({ price }) => price === undefined),
    priced,
    cost: roundCost(sum(costs.map(({ cost }) => cost))),
    costs,
  };
}

/** Fractional prices would otherwise add up to figures such as 12.300000000000001. */
export function roundCost(cost: number): number {
  // Whole numbers skip the slow way through text. Adding 0 turns -0 into 0, as that way does.
  return Number.isInteger(cost) && cost < 1e13 ? cost + 0 : Number(cost.toPrecision(13));
}

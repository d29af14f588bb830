import { escalated } from '../../school/plain/escalation';
import type { RuleName } from '../rules/list';
import { type Account, type Constraint, resourceOf } from '../constraints';

/** One place where a timetable breaks a rule or adds to a goal, in a problem's terms. */
export interface Finding {
  rule: RuleName;
  /** Undefined for a hard rule. Where it escalates, the mean for a unit. */
  price: number | undefined;
  amount: number;
  sessions: number[];
  /** Undefined for what always holds: completeness, no clashes, blocks and room needs. */
  constraint?: Constraint;
  resource?: number;
  room?: number;
  /** The kinds of week in question; absent for all. */
  weeks?: number;
  day?: number;
  /** The mask of the periods in question. */
  periods?: number;
  /** What was counted, and the limit on it. */
  value?: number;
  bound?: number;
}

export type Details = Partial<Omit<Finding, 'rule' | 'price' | 'amount' | 'constraint'>>;

/** A finding, or none if the amount is not positive. */
export function breach(constraint: Constraint, amount: number, details: Details): Finding[] {
  if (amount <= 0) return [];
  const { rule, price, weeks } = constraint;
  return [
    { rule, price, amount, constraint, weeks, resource: resourceOf(constraint), sessions: [], ...details },
  ];
}

/** Spreads what each account costs evenly over its findings. */
export function withEscalation(findings: Finding[]): Finding[] {
  const totals = new Map<Account | undefined, number>();
  for (const { constraint, amount } of findings)
    if (constraint?.account) totals.set(constraint.account, (totals.get(constraint.account) ?? 0) + amount);
  if (totals.size === 0) return findings;
  return findings.map((finding) => {
    const { price, constraint } = finding;
    const total = totals.get(constraint?.account);
    return total && price
      ? { ...finding, price: (price * escalated(total, constraint?.account?.escalation)) / total }
      : finding;
  });
}

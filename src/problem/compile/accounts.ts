import { type Account, type Constraint, resourceOf, sessionsOf } from '../constraints';
import type { Problem } from '../problem';

/** Gives each person their own account for an escalating rule; or else each lesson, or each period of standby. */
export function separateAccounts({ sessions }: Problem, constraints: Constraint[]): Constraint[] {
  const opened = new Map<Account, Map<string, Account>>();
  const ownerOf = (constraint: Constraint): unknown =>
    resourceOf(constraint) ??
    constraint.sessionRule ??
    (constraint.kind === 'standby' ? constraint.time : sessions.at(sessionsOf(constraint)[0])?.lesson.id);
  return constraints.map((constraint) => {
    const { account, price, weeks } = constraint;
    if (!account) return constraint;
    if (!price) return { ...constraint, account: undefined };
    const ofRule = opened.get(account) ?? new Map<string, Account>();
    const key = JSON.stringify([ownerOf(constraint), price, weeks]);
    opened.set(account, ofRule.set(key, ofRule.get(key) ?? { ...account }));
    return { ...constraint, account: ofRule.get(key) };
  });
}

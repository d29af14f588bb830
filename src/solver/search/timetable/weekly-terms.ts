import { type ConstraintOf, ofKind } from '../../../problem/constraints';
import { type State } from './state';

type Kind = 'rest' | 'wholeDays';

/** By resource: one term for the whole week of each of its constraints. */
export type WeeklyTerms<Of extends Kind> = { term: number; constraint: ConstraintOf<Of> }[][];

export function openWeeklyTerms<Of extends Kind>({ problem, ledger }: State, kind: Of): WeeklyTerms<Of> {
  const termsOf: WeeklyTerms<Of> = problem.resources.map(() => []);
  for (const constraint of ofKind(problem.constraints, kind)) {
    const { resource }: ConstraintOf<Kind> = constraint;
    const { sessions } = problem.resources[resource];
    termsOf[resource].push({
      term: ledger.open([{ about: 'pattern', sessions, resource }], constraint),
      constraint,
    });
  }
  return termsOf;
}

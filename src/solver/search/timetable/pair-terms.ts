import { ofKind, type PairRelation } from '../../../problem/constraints';
import { breaksPair, pairsOf, RELATIONS } from '../../../problem/pairs';
import { dayOf, UNPLACED } from '../../../problem/time';
import { HARD } from './ledger';
import type { State } from './state';

export interface PairTerm {
  term: number;
  relation: PairRelation;
  first: number;
  second: number;
  bound: number;
  price: number;
}

/** The constraints on how two sessions lie to each other, with a term for each pair. */
export class PairTerms {
  readonly termsOf: PairTerm[][];
  /** By session: the terms that a move within a day can affect. */
  private readonly withinDay: PairTerm[][];

  constructor(private readonly state: State) {
    const { problem, ledger } = state;
    this.termsOf = problem.sessions.map(() => []);
    for (const constraint of ofKind(problem.constraints, 'pairs')) {
      const { relation, bound, price = HARD } = constraint;
      if (price === 0) continue;
      for (const sessions of pairsOf(constraint)) {
        const term = ledger.open([{ about: 'sessions', sessions }], constraint);
        const entry = { term, relation, first: sessions[0], second: sessions[1], bound, price };
        for (const session of sessions) this.termsOf[session].push(entry);
      }
    }
    this.withinDay = this.termsOf.map((terms) =>
      terms.filter(({ relation }) => !RELATIONS[relation].ignoresPeriods),
    );
  }

  update(session: number, hasChangedDay: boolean): void {
    const { start, ledger } = this.state;
    const terms = hasChangedDay ? this.termsOf[session] : this.withinDay[session];
    for (let index = 0; index < terms.length; index++) {
      const pair = terms[index];
      const broken = this.breaks(pair, start.values[pair.first], start.values[pair.second]);
      ledger.charge(pair.term, broken ? 1 : 0, pair.price);
    }
  }

  breaks(pair: PairTerm, first: number, second: number): boolean {
    if (first === UNPLACED || second === UNPLACED) return false;
    // By far the commonest relation, so it skips the general test.
    if (pair.relation === 'daysApart') return Math.abs(dayOf(first) - dayOf(second)) < pair.bound;
    const { lengthOf, problem } = this.state;
    return breaksPair(
      pair.relation,
      pair.bound,
      problem.closed,
      first,
      lengthOf[pair.first],
      second,
      lengthOf[pair.second],
    );
  }
}

import { ofKind } from '../../../problem/constraints';
import { countsStarts, PresenceCounter } from '../../../problem/presence';
import { covered } from '../../../problem/time';
import { HARD } from './ledger';
import { type State } from './state';

interface PresenceTerm {
  term: number;
  counter: PresenceCounter;
  price: number;
}

/** The constraints on how many of some sessions meet in chosen times. */
export class PresenceTerms {
  private readonly termsOf: PresenceTerm[][];
  /** By session: the terms that a move within a day can affect. */
  private readonly withinDay: PresenceTerm[][];

  constructor(private readonly state: State) {
    const { problem, ledger } = state;
    const open = problem.closed.map((closed) => covered(0, problem.periods) & ~closed);
    this.termsOf = problem.sessions.map(() => []);
    this.withinDay = problem.sessions.map(() => []);
    for (const constraint of ofKind(problem.constraints, 'presence')) {
      const { sessions, windows, price = HARD } = constraint;
      const term = ledger.open([{ about: 'sessions', sessions }], constraint);
      const entry = { term, counter: new PresenceCounter(problem, constraint), price };
      const countsDays =
        countsStarts(constraint) &&
        windows.every((window) => window.every((periods, day) => periods === 0 || periods === open[day]));
      for (const session of sessions) {
        this.termsOf[session].push(entry);
        if (!countsDays) this.withinDay[session].push(entry);
      }
    }
  }

  update(session: number, hasChangedDay: boolean): void {
    const { start, ledger } = this.state;
    const terms = hasChangedDay ? this.termsOf[session] : this.withinDay[session];
    for (let index = 0; index < terms.length; index++) {
      const { term, counter, price } = terms[index];
      ledger.charge(term, counter.count(start.values), price);
    }
  }
}

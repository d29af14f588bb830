import { ofKind, type SpreadConstraint } from '../../../problem/constraints';
import { dayOf, UNPLACED } from '../../../problem/time';
import { HARD } from './ledger';
import type { State } from './state';

interface SpreadTerm {
  term: number;
  count: SpreadConstraint['count'];
  sessions: number[];
  /** Equal numbers stand next to each other. */
  meetings: number[];
  bound: number;
  price: number;
}

/** The constraints on how a set of sessions spreads over the days. */
export class SpreadTerms {
  private readonly termsOf: SpreadTerm[][];
  private readonly perDay: Int32Array;
  private readonly lastMeeting: Int32Array;

  constructor(private readonly state: State) {
    const { problem, ledger, days } = state;
    this.termsOf = problem.sessions.map(() => []);
    this.perDay = new Int32Array(days);
    this.lastMeeting = new Int32Array(days);
    for (const constraint of ofKind(problem.constraints, 'spread')) {
      const { count, sessions, meetings = sessions, bound, price = HARD } = constraint;
      const term = ledger.open([{ about: 'sessions', sessions }], constraint);
      const entry = { term, count, sessions: [...sessions], meetings: [...meetings], bound, price };
      for (const session of sessions) this.termsOf[session].push(entry);
    }
  }

  /** To be called for a session that has changed day. */
  update(session: number): void {
    const terms = this.termsOf[session];
    for (let index = 0; index < terms.length; index++) {
      this.state.ledger.charge(terms[index].term, this.breachOf(terms[index]), terms[index].price);
    }
  }

  private breachOf({ count, sessions, meetings, bound }: SpreadTerm): number {
    const { perDay, lastMeeting } = this;
    const starts = this.state.start.values;
    if (count === 'sessions')
      return Math.max(
        0,
        sessions.reduce((held, session) => held + Number(starts[session] !== UNPLACED), -bound),
      );
    let seenDays = 0;
    let used = 0;
    let surplus = 0;
    let full = 0;
    if (perDay.length > 32) perDay.fill(0);
    for (let index = 0; index < sessions.length; index++) {
      if (starts[sessions[index]] === UNPLACED) continue;
      const day = dayOf(starts[sessions[index]]);
      // A mask of the days seen saves clearing the counts, in every week that it can hold.
      if (perDay.length > 32 ? perDay[day] === 0 : ((seenDays >> day) & 1) === 0) {
        seenDays |= 1 << day;
        perDay[day] = 0;
        used++;
      } else if (lastMeeting[day] === meetings[index]) {
        continue;
      }
      lastMeeting[day] = meetings[index];
      if (++perDay[day] > bound) surplus++;
      else if (perDay[day] === bound) full++;
    }
    if (count === 'meetingsPerDay') return surplus;
    return count === 'daysUsed' ? Math.max(0, used - bound) : used - full;
  }
}

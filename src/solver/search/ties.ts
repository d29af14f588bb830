import { ofKind } from '../../problem/constraints';
import { RELATIONS } from '../../problem/pairs';
import { dayOf, UNPLACED } from '../../problem/time';
import type { PairTerm } from './timetable/pair-terms';
import type { RatedTimetable } from './timetable/rated-timetable';

/** A session that must come along: by a relation or, without one, because they share their day. */
interface Tie {
  other: number;
  pair: PairTerm | undefined;
}

/** Which sessions a moving one should take along, other than its band. */
export class Ties {
  readonly isUsed: boolean;
  /** By session. */
  readonly of: Tie[][];

  constructor(private readonly timetable: RatedTimetable) {
    const { pairs, problem, state } = timetable;
    this.of = pairs.termsOf.map((terms, session) =>
      terms
        .filter(({ relation }) => RELATIONS[relation].tie !== 'none')
        .map((pair): Tie => ({ other: pair.first + pair.second - session, pair }))
        .filter(({ other }) => !state.bandOf[session].includes(other)),
    );
    for (const { count, sessions } of ofKind(problem.constraints, 'spread')) {
      if (count === 'meetingsPerDay' || count === 'sessions') continue;
      for (const session of sessions) {
        for (const other of sessions)
          if (other !== session) this.of[session].push({ other, pair: undefined });
      }
    }
    this.isUsed = this.of.some(({ length }) => length > 0);
  }

  has(session: number): boolean {
    return this.of[session].length > 0;
  }

  /** Whether two tied sessions are together now, and would not be if only one moved. */
  wouldPart(session: number, target: number, { other, pair }: Tie): boolean {
    const { state, ledger, pairs } = this.timetable;
    const stays = state.start.values[other];
    if (stays === UNPLACED) return false;
    if (pair === undefined)
      return dayOf(stays) === dayOf(state.start.values[session]) && dayOf(stays) !== dayOf(target);
    if (ledger.breachesOf[pair.term] > 0 || ledger.costOf[pair.term] > 0) return false;
    return pair.first === session ? pairs.breaks(pair, target, stays) : pairs.breaks(pair, stays, target);
  }
}

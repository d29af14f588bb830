import { range } from '../../../common/collections';
import { assess } from '../../../problem/evaluate/assess';
import type { Finding } from '../../../problem/evaluate/finding';
import type { Placement, Problem } from '../../../problem/problem';
import type { Shared } from '../../messages';
import { settledAt } from '../model/scope';
import type { Modeller } from '../modeller';
import type { Shape } from './picker';
import { Replanner } from './replanner';

const MODEL_SECONDS = 0.15;
/** The share of neighbourhoods that lie around something that has a cost. */
const AIMED = 0.7;

/** A valid timetable, with what makes its cost. */
export interface Priced extends Shared {
  costly: Finding[];
}

/** Undefined for a timetable that is not valid. */
export function priced(problem: Problem, placement: Placement): Priced | undefined {
  const { broken, priced, cost } = assess(problem, placement);
  const costly = priced.filter(({ price, sessions }) => price !== 0 && sessions.length > 0);
  return broken.length > 0 ? undefined : { placement, objective: cost, costly };
}

/** Fix-and-optimise: plans neighbourhoods of a valid timetable afresh, under the real objective. */
export class Improver {
  private readonly replanner: Replanner;

  constructor(
    private readonly modeller: Modeller,
    shapes: Shape[],
  ) {
    this.replanner = new Replanner(modeller, shapes);
  }

  /** The best rooms and standby for a timetable whose times were chosen without regard to them. */
  furnish(timetable: Priced): Priced {
    const { modeller } = this;
    const roles = timetable.placement.starts.map((start) => settledAt(start));
    const { placement } = modeller.solve(
      'rooms and standby',
      { roles },
      { seconds: 10 * modeller.timeFactor, style: 'brisk', gap: 0.001 },
    );
    return this.cheaper(timetable, placement);
  }

  /** One neighbourhood. The result costs no more. */
  improve(timetable: Priced): Priced {
    const { problem, random } = this.modeller;
    const { placement, costly } = timetable;
    if (problem.sessions.length === 0) return timetable;
    const isAimed = costly.length > 0 && random.chance(AIMED);
    const seed = random.pick(isAimed ? random.pick(costly).sessions : range(problem.sessions.length));
    const terms = { stage: 'improve', seconds: MODEL_SECONDS };
    let next = timetable;
    this.replanner.replan(placement, seed, terms, (result) => {
      next = this.cheaper(timetable, result);
      return next.objective < timetable.objective;
    });
    return next;
  }

  /** Another thread has improved the same timetable meanwhile. Far apart, both changes hold together. */
  merge(before: Priced, own: Priced, other: Placement): Priced {
    const { problem } = this.modeller;
    const theirs = priced(problem, other) ?? own;
    const { starts, rooms } = own.placement;
    const isChanged = (session: number): boolean =>
      starts[session] !== before.placement.starts[session] ||
      rooms[session].join() !== before.placement.rooms[session].join();
    const both = {
      starts: other.starts.map((start, session) => (isChanged(session) ? starts[session] : start)),
      rooms: other.rooms.map((given, session) => (isChanged(session) ? rooms[session] : given)),
      duties: other.duties,
    };
    return this.cheaper(theirs.objective <= own.objective ? theirs : own, both);
  }

  private cheaper(timetable: Priced, other: Placement | undefined): Priced {
    const next = other && priced(this.modeller.problem, other);
    return next && next.objective <= timetable.objective ? next : timetable;
  }
}

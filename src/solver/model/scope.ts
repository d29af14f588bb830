import { range } from '../../common/collections';
import type { Constraint } from '../../problem/constraints';
import type { PlacedDuty, Problem } from '../../problem/problem';
import { UNPLACED, type WeekMask } from '../../problem/time';

/** What a model does with one session. */
export type Treatment =
  /**
   * It chooses the start, `within` some periods if they are given. At a `price`, it may leave the session out; its
   * classes then keep a period free for it.
   */
  | { is: 'free'; within?: WeekMask; price?: number }
  /** Without `assigned`, the model chooses the rooms and teachers. */
  | { is: 'fixed'; start: number; assigned?: number[] }
  /** A later model will place it. Its teachers and classes keep enough periods in reserve. */
  | { is: 'pending' }
  /** It lies on a day that the model does not cover, or on NO_DAY if another option of its choice is held. */
  | { is: 'away'; day: number };

export const NO_DAY = -1;

/** The part of a problem that one model covers. ToMIP's covers all; the other methods' are smaller. */
export interface Scope {
  treatments: Treatment[];
  days: number[];
  /** The days on which it chooses the standby, and the duties on its other days. */
  dutyDays: number[];
  duties: PlacedDuty[];
  /** If given, only these resources can change. The rows and costs of all others are left out. */
  focus?: Set<number>;
  /** Gives a constraint another price in this model: 0 leaves it out, and undefined makes it hard. */
  priceOf?: (constraint: Constraint) => number | undefined;
  /** Makes a class's occupancy a plain sum, as a teacher's is. Variables for it help branching, but can hinder the feasibility jump. */
  isFlat?: boolean;
  coreTimeForm: boolean;
  /** For a bound on the whole school: a resource whose week has up to this many day shapes gets a variable for each. */
  mostShapes?: number;
  /** Rooms that get variables of their own, because their capacity alone has proved too coarse. */
  exactRooms: number[];
  /** Replaces the goals by random coefficients: 2 with this probability, and otherwise 1. */
  randomObjective?: { probabilityOfTwo: number; seed: number };
}

export function wholeScope({ sessions, days }: Problem, coreTimeForm = true): Scope {
  return {
    treatments: sessions.map(() => ({ is: 'free' })),
    days: range(days),
    dutyDays: range(days),
    duties: [],
    coreTimeForm,
    exactRooms: [],
  };
}

/** The treatment of a session that has been dealt with. */
export function settledAt(start: number, assigned?: number[]): Treatment {
  return start === UNPLACED ? { is: 'away', day: NO_DAY } : { is: 'fixed', start, assigned };
}

/** The part of all sessions whose period a model may choose. */
export function shareOf({ treatments }: Scope): number {
  const open = treatments.filter((own) => own.is === 'free' && (own.within?.some(Boolean) ?? true));
  return open.length / Math.max(1, treatments.length);
}

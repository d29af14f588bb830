import { range } from '../../../common/collections';
import type { PlacedDuty, Problem } from '../../../problem/problem';
import { UNPLACED } from '../../../problem/time';

/** What a model does with one session. */
export type Role =
  /** It chooses the start, on one of these days if they are given. */
  | { is: 'free'; days?: number[] }
  | { is: 'fixed'; start: number }
  /** A later model will place it. Its teachers and classes keep enough periods in reserve. */
  | { is: 'pending' }
  /** It lies on a day that the model does not cover, or on NO_DAY if another option of its choice is held. */
  | { is: 'away'; day: number };

export const NO_DAY = -1;

/** The part of a problem that one model covers. ToMIP's covers all; the other methods' are smaller. */
export interface Scope {
  roles: Role[];
  days: number[];
  /** The days on which it chooses the standby, and the duties on its other days. */
  dutyDays: number[];
  duties: PlacedDuty[];
  coreTimeForm: boolean;
  /** Rooms that get variables of their own, because their capacity alone has proved too coarse. */
  exactRooms: number[];
  /** Replaces the goals by random coefficients: 2 with this probability, and otherwise 1. */
  randomObjective?: { probabilityOfTwo: number; seed: number };
}

export function wholeScope({ sessions, days }: Problem, coreTimeForm = true): Scope {
  return {
    roles: sessions.map(() => ({ is: 'free' })),
    days: range(days),
    dutyDays: range(days),
    duties: [],
    coreTimeForm,
    exactRooms: [],
  };
}

/** The role of a session that has been dealt with. */
export function settledAt(start: number): Role {
  return start === UNPLACED ? { is: 'away', day: NO_DAY } : { is: 'fixed', start };
}

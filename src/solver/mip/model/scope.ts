import { range } from '../../../common/collections';
import type { PlacedDuty, Problem } from '../../../problem/problem';

/** What a model does with one session. */
export type Role =
  /** It chooses the start, on one of these days if they are given. */
  | { is: 'free'; days?: number[] }
  | { is: 'fixed'; start: number }
  /** A later model will place it. Its teachers and classes keep enough periods in reserve. */
  | { is: 'pending' }
  /** It lies on a day that the model does not cover. */
  | { is: 'away'; day: number };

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

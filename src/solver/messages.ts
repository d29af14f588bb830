import type { ModelProgress } from '../mip/progress';
import type { School } from '../school/school';
import type { Placement } from '../problem/problem';
import type { Explanation } from './explanation';
import type { Settings } from './options';
import type { Candidate } from './result';
import type { Stage } from './stage';
import type { SolvedModel } from './statistics';

/** The memory that a run's threads have in common, as it is at first. */
export function newSharedMemory(): Pick<ThreadInput, 'stopFlag' | 'claims' | 'bestOffered'> {
  return {
    stopFlag: new Int32Array(new SharedArrayBuffer(4)),
    claims: new Int32Array(new SharedArrayBuffer(8)),
    bestOffered: new Float64Array(new SharedArrayBuffer(8)).fill(Infinity),
  };
}

/** What a solver thread is started with. */
export interface ThreadInput {
  school: School;
  settings: Settings;
  /** Its number among the run's threads, from 0. */
  thread: number;
  /** In milliseconds since the epoch. */
  deadline: number;
  /** Whether to run at a lower priority than the rest of the process. */
  yields: boolean;
  /** Its one entry turns 1 when all threads are to stop. */
  stopFlag: Int32Array;
  /** How many iterations the threads of a MIP method have taken, and whether one has taken on the bound. */
  claims: Int32Array;
  /** Its one entry is the lowest objective of a valid timetable that a thread has offered. */
  bestOffered: Float64Array;
}

/** A valid timetable that another thread has found. */
export interface SharedTimetable {
  placement: Placement;
  objective: number;
}

export interface Step {
  iteration: number;
  stage: Stage;
  model?: ModelProgress;
  /** A lower bound on the objective of the whole problem. */
  bound?: number;
}

export type Report =
  | ({ type: 'step'; found?: { candidate: Candidate; placement: Placement } } & Step)
  /** An improvement for the other threads, which the planner need not see yet. */
  | ({ type: 'gain' } & SharedTimetable)
  | { type: 'model'; model: SolvedModel }
  | { type: 'impossible'; explanation: Explanation }
  /** No better timetable exists, or none is wanted; the other threads may stop. */
  | { type: 'settled' }
  /** HiGHS's machine code, which should outlive the thread. */
  | { type: 'compiled'; code: object }
  | { type: 'done' };

import type { ModelProgress } from '../mip/progress';
import type { Difference } from '../school/compare';
import type { Timetable } from '../school/timetable';
import type { Evaluation } from '../problem/evaluation';
import type { Explanation } from './explanation';
import type { Stage } from './stage';

/** A timetable that a run has found, with the evaluator's verdict on it. */
export interface Candidate {
  timetable: Timetable;
  evaluation: Evaluation;
  iteration: number;
  /** What the run minimises: the cost, with the changes of a re-solve or the arrears on figures to beat. */
  objective: number;
  /** In a re-solve, how it differs from the timetable that the run began with. */
  differences?: Difference[];
}

export interface Progress {
  /** HiMIP and SeMIP work on several at once, whose steps take turns. */
  iteration: number;
  /** `stageDetails` as English text. */
  stage: string;
  stageDetails: Stage;
  /** Seconds since the start. */
  elapsed: number;
  /** The best so far; before the first valid timetable, the best attempt. */
  best: Candidate | undefined;
  bound: number | undefined;
  model: ModelProgress | undefined;
  /** Set if this step has brought a timetable that is worth keeping. */
  candidate: Candidate | undefined;
}

export type FinalStatus = 'SOLVED' | 'STOPPED' | 'IMPOSSIBLE' | 'NOT_FOUND' | 'FAILED';

export interface SolveResult {
  status: FinalStatus;
  best: Candidate | undefined;
  /** Why the school is impossible. */
  explanation: Explanation | undefined;
  /** No valid timetable costs less. If it is the best one's cost, that is proven optimal. */
  bound: number | undefined;
  /** Why the run failed. */
  error: string | undefined;
  iterations: number;
  elapsed: number;
  /** Seconds until the first valid timetable. */
  firstValidAfter: number | undefined;
  /** Set if HiMIP or SeMIP has fallen back on a model of the whole school. */
  neededLastResort?: boolean;
}

/** What candidates are ranked by. */
export interface Standing {
  valid: boolean;
  objective: number;
  /** The sum of the hard violations' amounts. */
  breaches: number;
}

export function standingOf({ evaluation: { valid, violations }, objective }: Candidate): Standing {
  return {
    valid,
    objective,
    breaches: violations.reduce((total, { hard, amount }) => total + (hard ? amount : 0), 0),
  };
}

/** Valid before invalid; then the cheaper, or the one that breaks less. */
export function isBetter(standing: Standing, than: Standing | undefined): boolean {
  if (than === undefined) return true;
  if (standing.valid !== than.valid) return standing.valid;
  return standing.valid ? standing.objective < than.objective : standing.breaches < than.breaches;
}

/** A bound below this share of the cost is more likely weak than the timetable poor. */
const TELLING_BOUND = 0.5;

/** The share of a cost that may yet be saved, as far as the bound knows. Undefined where that would only mislead. */
export function gapOf(cost: number, bound: number): number | undefined {
  if (cost <= bound) return 0;
  return bound < TELLING_BOUND * cost ? undefined : (cost - bound) / cost;
}

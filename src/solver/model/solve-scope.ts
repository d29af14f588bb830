import type { Effort, Highs } from '../../mip/highs';
import type { ModelProgress } from '../../mip/progress';
import type { Placement, Problem } from '../../problem/problem';
import type { Scope } from './scope';
import { TimetableModel } from './timetable-model';

export interface ScopeTask {
  scope: Scope;
  effort: Effort;
  start?: Placement;
}

export interface ScopeWatch {
  shouldStop: () => boolean;
  onProgress?: (progress: ModelProgress) => void;
  onPlacement?: (placement: Placement, progress: ModelProgress) => void;
}

export interface ScopeResult {
  progress: ModelProgress;
  /** The best, with real rooms. */
  placement: Placement | undefined;
  /** The scope's, and those that had to be added. */
  exactRooms: number[];
  /** What HiGHS has taken, without the building of the model. */
  seconds: number;
}

/** Solves one model and assigns rooms. Where that fails, those rooms get variables and it is solved again. */
export function solveScope(
  highs: Highs,
  problem: Problem,
  { scope, effort, start }: ScopeTask,
  watch: ScopeWatch,
): ScopeResult {
  let seconds = 0;
  let { exactRooms } = scope;
  let placement: Placement | undefined;
  for (;;) {
    const built = new TimetableModel(problem, { ...scope, exactRooms });
    let crowded: number[] = [];
    let last: Float64Array | undefined;
    const onSolution = (solution: Float64Array, progress: ModelProgress): void => {
      if (crowded.length > 0 || last?.every((value, index) => Math.abs(value - solution[index]) < 0.5))
        return;
      last = solution;
      const read = built.read(solution);
      if ('crowded' in read) {
        crowded = read.crowded;
      } else {
        placement = read;
        watch.onPlacement?.(read, progress);
      }
    };
    const begin = placement ?? start;
    const began = performance.now();
    const { solution, ...progress } = highs.solve(
      built.model,
      { ...effort, seconds: effort.seconds - seconds },
      {
        onSolution,
        onProgress: watch.onProgress,
        shouldStop: () => crowded.length > 0 || watch.shouldStop(),
      },
      begin && built.valuesIn(begin),
    );
    seconds += (performance.now() - began) / 1000;
    // A model that presolve finishes reports no incumbent on the way.
    if (solution) onSolution(solution, progress);
    // HiGHS can take back a solution that its presolve got wrong.
    if (progress.status === 'INFEASIBLE') placement = undefined;
    if (crowded.length === 0)
      return {
        progress: {
          ...progress,
          status: placement && progress.status === 'UNDECIDED' ? 'FEASIBLE' : progress.status,
        },
        placement,
        exactRooms,
        seconds,
      };
    exactRooms = [...new Set([...exactRooms, ...crowded])];
  }
}

/** A bound that HiGHS gives, made safe against its tolerances and raised to the next cost that can occur. */
export function provenBound(problem: Problem, bound: number | undefined): number | undefined {
  if (bound === undefined) return undefined;
  const isWhole = problem.constraints.every(({ price = 0 }) => Number.isInteger(price));
  return Math.max(0, isWhole ? Math.ceil(bound - 1e-4) : Math.floor(bound * 1e4 + 1e-2) / 1e4);
}

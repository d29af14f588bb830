import type { Highs } from '../../mip/highs';
import type { ModelProgress } from '../../mip/progress';
import type { Placement, Problem } from '../../problem/problem';
import type { SolvedModel } from '../statistics';
import type { SolverThread } from '../thread';
import { shareOf } from './scope';
import { type ScopeResult, type ScopeTask, type ScopeWatch, solveScope } from './solve-scope';

export interface ThreadTask extends ScopeTask {
  /** How the run's statistics list it. */
  label: Pick<SolvedModel, 'kind' | 'iteration' | 'day' | 'submodel'>;
  /** By default the thread's. */
  problem?: Problem;
}

/** Solves a model within the run's limits, and enters it in the run's statistics. */
export function solveInThread(
  thread: SolverThread,
  highs: Highs,
  { label, problem = thread.problem, ...task }: ThreadTask,
  watch: Partial<ScopeWatch> = {},
): ScopeResult {
  const effort = { ...task.effort, seconds: thread.secondsForModel(task.effort.seconds) };
  const enter = thread.modelEntry({ ...label, share: shareOf(task.scope) });
  const result = solveScope(
    highs,
    problem,
    { ...task, effort },
    {
      shouldStop: watch.shouldStop ?? (() => thread.shouldStop()),
      onProgress(progress: ModelProgress): void {
        enter(progress);
        watch.onProgress?.(progress);
      },
      onPlacement(placement: Placement, progress: ModelProgress): void {
        enter({ ...progress, status: 'SOLVING' });
        watch.onPlacement?.(placement, progress);
      },
    },
  );
  enter(result.progress);
  return result;
}

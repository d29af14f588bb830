// The two ways to work on the whole school at once. They are ToMIP's, and the last resort of the other methods.
import type { ModelProgress } from '../../../mip/progress';
import { emptyPlacement } from '../../../problem/placement';
import type { Placement } from '../../../problem/problem';
import { provenBound } from '../../model/solve-scope';
import type { Stage } from '../../stage';
import { priced } from './lns/fix-and-optimise';
import type { MipRun } from './mip-run';

/** Gives HiGHS the exact model, and offers each incumbent. Returns whether it is proven optimal or impossible. */
export function solveWhole(run: MipRun, seconds: number, start: Placement | undefined): boolean {
  const { thread, runner } = run;
  const { problem } = thread;
  const stage: Stage = { kind: 'wholeSchool' };
  const { progress, placement, exactRooms } = runner.solve(
    stage,
    { exactRooms: run.exactRooms },
    { seconds },
    start,
    {
      onPlacement(incumbent: Placement): void {
        const timetable = priced(problem, incumbent);
        if (timetable && timetable.objective < thread.bestOffered) run.offerNext(stage, timetable);
      },
      onProgress: (model: ModelProgress) => runner.step(stage, model, provenBound(problem, model.bound)),
      shouldStop: () => thread.shouldStop() || !thread.wantsIterations(),
    },
  );
  run.exactRooms = exactRooms;
  if (progress.status === 'INFEASIBLE' && !run.best) {
    run.diagnose().explainProven();
    return true;
  }
  const optimum = progress.status === 'OPTIMAL' && placement ? priced(problem, placement) : undefined;
  runner.step(stage, progress, optimum?.objective ?? provenBound(problem, progress.bound));
  if (optimum) thread.report({ type: 'settled' });
  return optimum !== undefined;
}

/** Finds a core and mends it, until some thread has a timetable. Returns false if the run is over before that. */
export function findByCores(run: MipRun): boolean {
  const { thread, coreSolver, repairer } = run;
  const { problem } = thread;
  const shouldStop = (): boolean => coreSolver.isImpossible || run.hasTimetable();
  while (!run.hasTimetable()) {
    if (thread.shouldStop()) return false;
    const core = coreSolver.find(shouldStop) ?? emptyPlacement(problem);
    const draft = repairer.repair(core, { stage: { kind: 'mend' }, shouldStop });
    if (run.hasTimetable()) break;
    const timetable = priced(problem, draft.placement);
    if (timetable) run.offerFirst({ kind: 'firstTimetable' }, timetable);
    else if (run.provesImpossibleAfter({ kind: 'mend' }, draft) || run.provesWholeImpossible()) return false;
    coreSolver.addToCore(repairer.stubborn());
  }
  return true;
}

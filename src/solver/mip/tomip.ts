import { emptyPlacement } from '../../problem/placement';
import type { Placement } from '../../problem/problem';
import type { ModelProgress } from '../result';
import type { SolverThread } from '../thread';
import { isWithinReach } from './bound';

import { MipRun } from './mip-run';
import type { Highs } from './highs';
import { priced } from './neighbourhood/improver';
import { ANY_SHAPE } from './neighbourhood/picker';
import { provenBound } from './solve-scope';

/** The whole model's turn comes after this many neighbourhoods without a gain, for each session and at most. */
const VAIN = { perSession: 0.5, most: 300 };
/** It then gets this share of the time that has passed. */
const WHOLE_SHARE = 0.3;

/** The exact method (section 4.2): one model of the whole school. Each incumbent is an iteration. */
export function runTomip(thread: SolverThread, highs: Highs): void {
  new Tomip(thread, highs).solve();
}

class Tomip {
  private readonly run: MipRun;

  private exactRooms: number[] = [];

  constructor(
    private readonly thread: SolverThread,
    highs: Highs,
  ) {
    this.run = new MipRun(thread, highs, ANY_SHAPE);
  }

  solve(): void {
    const { thread, run } = this;
    const { problem } = thread;
    if (run.begin()) return;
    while (!run.hasTimetable()) if (thread.shouldStop() || this.attempt()) return;
    run.bound();
    const proves = thread.index === 0 && isWithinReach(problem);
    const vain = proves ? Math.min(VAIN.most, VAIN.perSession * problem.sessions.length) : Infinity;
    while (!thread.shouldStop() && thread.wantsIterations()) {
      run.improveBest(vain);
      if (proves && !thread.shouldStop() && thread.wantsIterations() && this.provesOptimal())
        return thread.report({ type: 'settled' });
    }
  }

  /** A core, and then the remaining rules. Returns whether the school has turned out impossible. */
  private attempt(): boolean {
    const { run } = this;
    const { problem } = this.thread;
    const shouldStop = (): boolean => run.cores.isImpossible || run.hasTimetable();
    const core = run.cores.find('core', undefined, shouldStop) ?? emptyPlacement(problem);
    const draft = run.mender.mend(core, { stage: 'mend', shouldStop });
    if (run.hasTimetable()) return false;
    const timetable = priced(problem, draft.placement);
    if (timetable) run.offerFirst('first timetable', timetable);
    return !timetable && run.isRefutedAfter('mend', draft);
  }

  private provesOptimal(): boolean {
    const { thread, run, exactRooms } = this;
    const { problem } = thread;
    const { modeller } = run;
    const stage = 'whole school';
    const onPlacement = (placement: Placement): void => {
      const timetable = priced(problem, placement);
      if (timetable && timetable.objective < thread.bestOffered) run.offerNext(stage, timetable);
    };
    const onProgress = (model: ModelProgress): void =>
      modeller.step(stage, model, provenBound(problem, model.bound));
    const shouldStop = (): boolean => thread.shouldStop() || !thread.wantsIterations();
    const seconds = Math.max(2, WHOLE_SHARE * run.seconds);
    const result = modeller.solve(stage, { exactRooms }, { seconds }, run.best?.placement, {
      onPlacement,
      onProgress,
      shouldStop,
    });
    this.exactRooms = result.exactRooms;
    const optimum =
      result.progress.status === 'OPTIMAL' && result.placement
        ? priced(problem, result.placement)
        : undefined;
    modeller.step(stage, result.progress, optimum?.objective ?? provenBound(problem, result.progress.bound));
    return optimum !== undefined;
  }
}

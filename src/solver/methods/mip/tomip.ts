import type { Highs } from '../../../mip/highs';
import type { ModelProgress } from '../../../mip/progress';
import { emptyPlacement } from '../../../problem/placement';
import type { Placement } from '../../../problem/problem';
import { isWithinReach } from '../bound';
import { provenBound } from '../../model/solve-scope';
import type { Stage } from '../../stage';
import type { SolverThread } from '../../thread';
import { priced } from './lns/fix-and-optimise';
import { ALL_NEIGHBOURHOODS } from './lns/neighbourhoods';
import { MipRun } from './mip-run';

/** The whole model's turn comes after this many neighbourhoods without a gain, for each session and at most. */
const WITHOUT_GAIN = { perSession: 0.5, most: 300 };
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
    this.run = new MipRun(thread, highs, ALL_NEIGHBOURHOODS);
  }

  solve(): void {
    const { thread, run } = this;
    const { problem } = thread;
    if (run.begin()) return;
    while (!run.hasTimetable()) if (thread.shouldStop() || this.attempt()) return;
    run.bound();
    const proves = thread.index === 0 && isWithinReach(problem);
    const mostWithoutGain = proves
      ? Math.min(WITHOUT_GAIN.most, WITHOUT_GAIN.perSession * problem.sessions.length)
      : Infinity;
    while (!thread.shouldStop() && thread.wantsIterations()) {
      run.improveBest(mostWithoutGain);
      if (proves && !thread.shouldStop() && thread.wantsIterations() && this.provesOptimal())
        return thread.report({ type: 'settled' });
    }
  }

  /** A core, and then the remaining rules. Returns whether the school has turned out impossible. */
  private attempt(): boolean {
    const { run } = this;
    const { problem } = this.thread;
    const shouldStop = (): boolean => run.coreSolver.isImpossible || run.hasTimetable();
    const core = run.coreSolver.find({ kind: 'core' }, undefined, shouldStop) ?? emptyPlacement(problem);
    const draft = run.repairer.repair(core, { stage: { kind: 'mend' }, shouldStop });
    if (run.hasTimetable()) return false;
    const timetable = priced(problem, draft.placement);
    if (timetable) run.offerFirst({ kind: 'firstTimetable' }, timetable);
    return !timetable && run.provesImpossibleAfter({ kind: 'mend' }, draft);
  }

  private provesOptimal(): boolean {
    const { thread, run, exactRooms } = this;
    const { problem } = thread;
    const { runner } = run;
    const stage: Stage = { kind: 'wholeSchool' };
    const onPlacement = (placement: Placement): void => {
      const timetable = priced(problem, placement);
      if (timetable && timetable.objective < thread.bestOffered) run.offerNext(stage, timetable);
    };
    const onProgress = (model: ModelProgress): void =>
      runner.step(stage, model, provenBound(problem, model.bound));
    const shouldStop = (): boolean => thread.shouldStop() || !thread.wantsIterations();
    const seconds = Math.max(2, WHOLE_SHARE * run.seconds);
    const result = runner.solve(stage, { exactRooms }, { seconds }, run.best?.placement, {
      onPlacement,
      onProgress,
      shouldStop,
    });
    this.exactRooms = result.exactRooms;
    const optimum =
      result.progress.status === 'OPTIMAL' && result.placement
        ? priced(problem, result.placement)
        : undefined;
    runner.step(stage, result.progress, optimum?.objective ?? provenBound(problem, result.progress.bound));
    return optimum !== undefined;
  }
}

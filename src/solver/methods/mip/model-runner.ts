import { isDeepStrictEqual } from 'node:util';
import { Random } from '../../../common/random';
import type { Effort, Highs } from '../../../mip/highs';
import type { ModelProgress } from '../../../mip/progress';
import type { Placement, Problem } from '../../../problem/problem';
import { type Scope, wholeScope } from '../../model/scope';
import { solveInThread } from '../../model/solve-in-thread';
import type { ScopeResult, ScopeWatch } from '../../model/solve-scope';
import type { Stage } from '../../stage';
import { modelKindOf } from '../../statistics';
import type { SolverThread } from '../../thread';

/** A stage of many small models is reported no more often than this. */
const REPORT_INTERVAL_MS = 2000;
/** The feasibility jump runs to its end once it has begun. This is time enough to begin, and little for branching. */
const JUMP = { seconds: 0.1, perSession: 0.0004 };

/** Solves one thread's models, and reports them as stages of its iteration. */
export class ModelRunner {
  readonly problem: Problem;
  readonly random: Random;
  iteration = 0;

  /** Multiplies the time that models get. It grows with each failure. */
  timeFactor = 1;
  lastModel: ModelProgress | undefined;
  private reported: { stage?: Stage; at: number } = { at: 0 };

  constructor(
    readonly thread: SolverThread,
    readonly highs: Highs,
  ) {
    this.problem = thread.problem;
    this.random = new Random(thread.settings.seed, thread.index);
  }

  solve(
    stage: Stage,
    part: Partial<Scope>,
    effort: Effort,
    start?: Placement,
    watch?: Partial<ScopeWatch> & { isOneOfMany?: boolean },
  ): ScopeResult {
    const { thread, problem } = this;
    const scope = { ...wholeScope(problem, thread.settings.coreTimeForm), ...part };
    const isReported =
      !watch?.isOneOfMany ||
      !isDeepStrictEqual(stage, this.reported.stage) ||
      performance.now() - this.reported.at > REPORT_INTERVAL_MS;
    const step = (model: ModelProgress): void => {
      if (isReported) this.step(stage, model);
    };
    const label = {
      kind: modelKindOf(stage),
      iteration: this.iteration,
      day: stage.day,
      submodel: stage.submodel,
    };
    const result = solveInThread(
      thread,
      this.highs,
      { label, scope, effort: { ...effort, seed: this.random.below(1e9) }, start },
      { onProgress: step, ...watch },
    );
    this.lastModel = result.progress;
    step(result.progress);
    return result;
  }

  /** Looks for any solution by the feasibility jump, which often fails by chance. */
  jump(stage: Stage, part: Partial<Scope>): ScopeResult {
    const { problem } = this;
    const size = part.treatments?.filter(({ is }) => is === 'free').length ?? problem.sessions.length;

    return this.solve(
      stage,
      {
        isFlat: this.random.chance(0.5),
        ...part,
      },
      {
        seconds: this.timeFactor * (JUMP.seconds + JUMP.perSession * size),
        anySolution: true,
        style: 'jump',
      },
    );
  }

  step(stage: Stage, model?: ModelProgress, bound?: number): void {
    this.reported = { stage, at: performance.now() };
    this.thread.report({ type: 'step', iteration: this.iteration, stage, model, bound });
  }
}

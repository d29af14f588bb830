import type { Highs } from '../../../mip/highs';
import { assess } from '../../../problem/evaluate/assess';
import type { Placement } from '../../../problem/problem';
import { countStarts, reportRelaxedBound } from '../bound';
import { Diagnosis } from '../../diagnosis/diagnosis';
import { loadHighs } from '../load-highs';
import { wholeScope } from '../../model/scope';
import { solveInThread } from '../../model/solve-in-thread';
import { provenBound } from '../../model/solve-scope';
import type { Stage } from '../../stage';
import type { SolverThread } from '../../thread';
import { FixAndOptimise, priced } from '../mip/lns/fix-and-optimise';
import { ModelRunner } from '../mip/model-runner';

/** Beyond this, the relaxation takes as much memory as all the rest of a run, and is seldom solved in its time. */
const MOST_STARTS_FOR_BOUND = 20_000;
/** One iteration of refitting takes about as long as a round of search. */
const REFIT_MS = 500;

/** HiGHS at AUTO's side: it proves small schools optimal or impossible, looks into a search that is stuck, and refits. */
export class Prover {
  private readonly diagnosis: Diagnosis;
  private readonly runner: ModelRunner;
  private optimiser: FixAndOptimise | undefined;

  private constructor(
    private readonly thread: SolverThread,
    private readonly highs: Highs,
  ) {
    this.diagnosis = new Diagnosis(thread, highs);
    this.runner = new ModelRunner(thread, highs);
  }

  static async load(thread: SolverThread): Promise<Prover> {
    return new Prover(thread, await loadHighs(thread));
  }

  /** Solves the whole school's model for a bounded number of nodes. Returns whether the run is settled. */
  settles(
    iteration: number,
    nodes: number,
    start: Placement | undefined,
  ): { isSettled: boolean; placement?: Placement } {
    const { thread } = this;
    const { problem, settings } = thread;
    const stage: Stage = { kind: 'proof' };
    const effort = { seconds: thread.secondsLeft() / 2, nodes, seed: settings.seed };
    const task = { scope: wholeScope(problem, settings.coreTimeForm), effort, start };
    const label = { kind: 'whole', iteration } as const;
    const { progress: model, placement } = solveInThread(thread, this.highs, { ...task, label });
    if (model.status === 'INFEASIBLE' && !start) {
      this.diagnosis.explainProven();
      return { isSettled: true };
    }
    const candidate = placement && thread.judge(placement, iteration);
    const isSettled = model.status === 'OPTIMAL' && candidate?.evaluation.valid === true;
    const step = {
      iteration,
      stage,
      model,
      bound: isSettled ? candidate.evaluation.cost : provenBound(problem, model.bound),
    };
    if (placement && candidate) thread.offer(step, candidate, placement);
    else thread.report({ type: 'step', ...step });
    if (isSettled) thread.report({ type: 'settled' });
    return { isSettled, placement: candidate?.evaluation.valid ? placement : undefined };
  }

  bound(iteration: number): void {
    if (countStarts(this.thread.problem) <= MOST_STARTS_FOR_BOUND)
      reportRelaxedBound(this.thread, this.highs, iteration);
  }

  /** Fix-and-optimise on a valid timetable. The result is valid and costs no more. */
  refit(placement: Placement, iteration: number): Placement {
    const { thread, runner } = this;
    const optimiser = (this.optimiser ??= new FixAndOptimise(runner));
    const end = performance.now() + REFIT_MS;
    let timetable = priced(thread.problem, placement);
    runner.iteration = iteration;
    while (timetable && performance.now() < end && !thread.shouldStop())
      timetable = optimiser.improve(timetable, { kind: 'refit' });
    return timetable?.placement ?? placement;
  }

  /** Looks for a conflict around what an attempt breaks, or in the `whole` school. */
  findsConflict(attempt: Placement, seconds: number, whole: boolean): boolean {
    const { broken } = assess(this.thread.problem, attempt);
    return this.diagnosis.findsConflictAround(broken, seconds) || (whole && this.diagnosis.findsConflict());
  }
}

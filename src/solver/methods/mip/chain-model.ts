import type { Effort } from '../../../mip/highs';
import { type Constraint, isHard } from '../../../problem/constraints';
import type { Placement } from '../../../problem/problem';
import type { Scope, Treatment } from '../../model/scope';
import type { Stage } from '../../stage';
import { breachPrice, canBeSoftened, isInCore, keepingOnly, leftOutPrice } from './hard-rules';
import type { MipRun } from './mip-run';
import type { ModelRunner } from './model-runner';

const MODEL = { seconds: 0.3, perSession: 0.005 };
/** In a long run, a model gets this share of the time if that is more, up to these seconds. */
const LONG_RUN = { share: 0.001, most: 3 };
/** Where sessions must be left out, what a breach of the core's rules on a day's shape costs beside them. */
const PATTERN_PRICE = 10;

/** One model of a chain: a day of HiMIP, or a submodel of SeMIP. */
export type ChainModel = Partial<Scope> & Pick<Scope, 'treatments'>;

/**
 * Solves one model of a chain as far as it can. Where it has no solution, one of the `wider` models may. Until the run
 * has a timetable, any solution will do, unless iterations are counted out.
 */
export function solveInChain(
  run: MipRun,
  stage: Stage,
  model: ChainModel,
  wider: ChainModel[] = [],
): Placement | undefined {
  const { runner, thread } = run;
  const isCore = (constraint: Constraint): boolean => isInCore(runner.problem, constraint);
  const isHurried = thread.settings.iterations === undefined && !thread.origin && !run.hasTimetable();
  for (const keeps of [isHard, isCore]) {
    for (const own of [model, ...wider]) {
      if (thread.shouldStop()) return undefined;
      const first = runner.jump(stage, { ...own, priceOf: keepingOnly(keeps) }).placement;
      if (first) return isHurried ? first : (goodSolution(runner, stage, own, first) ?? first);
    }
  }
  return partialSolution(runner, stage, model);
}

/** A better solution than the `first`, with the hard rules beyond the core at a high price. */
function goodSolution(
  runner: ModelRunner,
  stage: Stage,
  model: ChainModel,
  first: Placement,
): Placement | undefined {
  const { problem } = runner;
  const breach = 10 * problem.constraints.reduce((most, { price = 0 }) => Math.max(most, price), 1);
  const priceOf = (constraint: Constraint): number | undefined =>
    canBeSoftened(constraint) && !isInCore(problem, constraint)
      ? breach * breachPrice(constraint)
      : constraint.price;
  return runner.solve(stage, { ...model, priceOf }, effortFor(runner, model), first).placement;
}

/** For a model without a solution: it places what it can, and leaves the rest out. */
function partialSolution(runner: ModelRunner, stage: Stage, model: ChainModel): Placement | undefined {
  const { problem } = runner;
  const treatments = model.treatments.map((treatment, session): Treatment =>
    treatment.is === 'free' ? { price: leftOutPrice(problem, session), ...treatment } : treatment,
  );
  const priceOf = (constraint: Constraint): number | undefined =>
    !isInCore(problem, constraint) ? 0 : constraint.kind === 'pattern' ? PATTERN_PRICE : undefined;
  return runner.solve(
    stage,
    { ...model, treatments, priceOf, randomObjective: undefined },
    { ...effortFor(runner, model), leastGain: 1 },
  ).placement;
}

function effortFor({ timeFactor, thread }: ModelRunner, { treatments }: ChainModel): Effort {
  const size = treatments.filter(({ is }) => is === 'free').length;
  const least = Math.min(LONG_RUN.most, LONG_RUN.share * thread.settings.timeLimit);
  return { seconds: timeFactor * Math.max(least, MODEL.seconds + MODEL.perSession * size), style: 'brisk' };
}

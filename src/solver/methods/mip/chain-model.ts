import type { Effort } from '../../../mip/highs';
import type { Constraint } from '../../../problem/constraints';
import type { Placement } from '../../../problem/problem';
import type { Scope, Treatment } from '../../model/scope';
import type { Stage } from '../../stage';
import { breachPrice, canBeSoftened, isInCore, leftOutPrice } from './hard-rules';
import type { ModelRunner } from './model-runner';

const JUMPS = 2;
const MODEL = { seconds: 0.3, perSession: 0.005 };
/** In a long run, a model gets this share of the time if that is more, up to these seconds. */
const LONG_RUN = { share: 0.001, most: 3 };
/** Where sessions must be left out, what a breach of the core's rules on a day's shape costs beside them. */
const PATTERN_PRICE = 10;

/** One model of a chain: a day of HiMIP, or a submodel of SeMIP. */
export type ChainModel = Partial<Scope> & Pick<Scope, 'treatments'>;

/** Any solution that keeps the core's rules. */
export function anySolution(runner: ModelRunner, stage: Stage, model: ChainModel): Placement | undefined {
  for (let left = JUMPS; left > 0 && !runner.thread.shouldStop(); left--) {
    const { placement, progress } = runner.jump(stage, model);
    if (placement || progress.status === 'INFEASIBLE') return placement;
  }
  return undefined;
}

/** A better solution than the `first`, with the hard rules beyond the core at a high price. */
export function goodSolution(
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
export function partialSolution(runner: ModelRunner, stage: Stage, model: ChainModel): Placement | undefined {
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

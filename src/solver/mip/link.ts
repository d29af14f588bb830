import type { Constraint } from '../../problem/constraints';
import type { Placement } from '../../problem/problem';
import { breachPrice, isBendable, isInCore, leftOutPrice } from './hard-rules';
import type { Effort } from './highs';
import type { Role, Scope } from './model/scope';
import type { Modeller } from './modeller';

const JUMPS = 2;
const MODEL = { seconds: 0.3, perSession: 0.005 };
/** In a long run, a model gets this share of the time if that is more, up to these seconds. */
const LONG_RUN = { share: 0.001, most: 3 };
/** Where sessions must be left out, what a breach of the core's rules on a day's shape costs beside them. */
const PATTERN_PRICE = 10;

/** One model of a chain: a day of HiMIP, or a submodel of SeMIP. */
export type Link = Partial<Scope> & Pick<Scope, 'roles'>;

/** Any solution that keeps the core's rules. */
export function anySolution(modeller: Modeller, stage: string, link: Link): Placement | undefined {
  for (let left = JUMPS; left > 0 && !modeller.thread.shouldStop(); left--) {
    const { placement, progress } = modeller.jump(stage, link);
    if (placement ?? progress.status === 'INFEASIBLE') return placement;
  }
  return undefined;
}

/** A better solution than the `first`, with the hard rules beyond the core at a high price. */
export function goodSolution(
  modeller: Modeller,
  stage: string,
  link: Link,
  first: Placement,
): Placement | undefined {
  const { problem } = modeller;
  const breach = 10 * problem.constraints.reduce((most, { price = 0 }) => Math.max(most, price), 1);
  const priceOf = (constraint: Constraint): number | undefined =>
    isBendable(constraint) && !isInCore(problem, constraint)
      ? breach * breachPrice(constraint)
      : constraint.price;
  return modeller.solve(stage, { ...link, priceOf }, effortFor(modeller, link), first).placement;
}

/** For a model without a solution: it places what it can, and leaves the rest out. */
export function partialSolution(modeller: Modeller, stage: string, link: Link): Placement | undefined {
  const { problem } = modeller;
  const roles = link.roles.map((role, session): Role =>
    role.is === 'free' ? { price: leftOutPrice(problem, session), ...role } : role,
  );
  const priceOf = (constraint: Constraint): number | undefined =>
    !isInCore(problem, constraint) ? 0 : constraint.kind === 'pattern' ? PATTERN_PRICE : undefined;
  return modeller.solve(
    stage,
    { ...link, roles, priceOf, randomObjective: undefined },
    { ...effortFor(modeller, link), leastGain: 1 },
  ).placement;
}

function effortFor({ timeFactor, thread }: Modeller, { roles }: Link): Effort {
  const size = roles.filter(({ is }) => is === 'free').length;
  const least = Math.min(LONG_RUN.most, LONG_RUN.share * thread.settings.timeLimit);
  return { seconds: timeFactor * Math.max(least, MODEL.seconds + MODEL.perSession * size), style: 'brisk' };
}

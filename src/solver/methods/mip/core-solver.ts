import { type Constraint, isHard } from '../../../problem/constraints';
import type { Placement } from '../../../problem/problem';
import { isInCore, keepingOnly } from './hard-rules';
import type { ModelRunner } from './model-runner';

/** How often a core is tried with new seeds, before one with fewer rules is. */
const RESTARTS = 4;
const MOST_STUBBORN = 6;

type Keeps = (constraint: Constraint) => boolean;

/** Finds first placements by short restarts, with as many of the hard rules as HiGHS manages. */
export class CoreSolver {
  /** Set once some of the hard rules have turned out not to hold together. */
  isImpossible = false;
  private stubborn: Constraint[] = [];

  constructor(private readonly runner: ModelRunner) {}

  /** Rules that could not be mended afterwards belong to the next core. */
  addToCore(constraints: Constraint[]): void {
    this.stubborn = [...constraints, ...this.stubborn].slice(0, MOST_STUBBORN);
  }

  find(shouldStop: () => boolean): Placement | undefined {
    const { runner, stubborn } = this;
    const isCore: Keeps = (constraint) => isInCore(runner.problem, constraint);
    const isWide: Keeps = (constraint) =>
      isCore(constraint) ||
      (isHard(constraint) && constraint.kind === 'pattern' && constraint.measure.of !== 'gaps');
    const isWideOrStubborn: Keeps = (constraint) => isWide(constraint) || stubborn.includes(constraint);
    const isBare: Keeps = (constraint) =>
      isCore(constraint) && constraint.kind !== 'pattern' && constraint.kind !== 'edge';
    const attempts = [
      { tries: 1, keeps: isHard },
      { tries: stubborn.length > 0 ? RESTARTS : 0, keeps: isWideOrStubborn },
      { tries: RESTARTS, keeps: isWide },
      { tries: RESTARTS, keeps: isCore },
      { tries: RESTARTS, keeps: isBare },
    ];
    for (const { tries, keeps } of attempts) {
      for (let left = tries; left > 0 && !runner.thread.shouldStop() && !shouldStop(); left--) {
        const { placement, progress } = runner.jump({ kind: 'core' }, { priceOf: keepingOnly(keeps) });
        this.isImpossible = progress.status === 'INFEASIBLE';
        if (placement || this.isImpossible) return placement;
      }
    }
    return undefined;
  }
}

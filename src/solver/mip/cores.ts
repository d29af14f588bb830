import { type Constraint, isHard } from '../../problem/constraints';
import type { Placement } from '../../problem/problem';
import { isInCore } from './hard-rules';
import type { Role } from './model/scope';
import type { Modeller } from './modeller';

/** How often a core is tried with new seeds, before one with fewer rules is. */
const RESTARTS = 4;
const MOST_STUBBORN = 6;

type Keeps = (constraint: Constraint) => boolean;

/** Finds first placements by short restarts, with as many of the hard rules as HiGHS manages. */
export class Cores {
  /** Set once some of the hard rules have turned out not to hold together. */
  isImpossible = false;
  private stubborn: Constraint[] = [];

  constructor(private readonly modeller: Modeller) {}

  /** Rules that could not be mended afterwards belong to the next core. */
  insistOn(constraints: Constraint[]): void {
    this.stubborn = [...constraints, ...this.stubborn].slice(0, MOST_STUBBORN);
  }

  /** Without `roles`, it places every session. */
  find(stage: string, roles?: Role[], shouldStop?: () => boolean): Placement | undefined {
    const { modeller, stubborn } = this;
    const isCore: Keeps = (constraint) => isInCore(modeller.problem, constraint);
    const isWide: Keeps = (constraint) =>
      isCore(constraint) ||
      (isHard(constraint) && constraint.kind === 'pattern' && constraint.measure.of !== 'gaps');
    const attempts: [tries: number, keeps: Keeps][] = [
      [1, isHard],
      [
        stubborn.length > 0 ? RESTARTS : 0,
        (constraint) => isWide(constraint) || stubborn.includes(constraint),
      ],
      [RESTARTS, isWide],
      [RESTARTS, isCore],
      [
        RESTARTS,
        (constraint) => isCore(constraint) && constraint.kind !== 'pattern' && constraint.kind !== 'edge',
      ],
    ];
    for (const [tries, keeps] of attempts) {
      for (let left = tries; left > 0 && !modeller.thread.shouldStop() && !shouldStop?.(); left--) {
        const priceOf = (constraint: Constraint): number | undefined => (keeps(constraint) ? undefined : 0);
        const { placement, progress } = modeller.jump(stage, { priceOf, ...(roles && { roles }) });
        this.isImpossible = progress.status === 'INFEASIBLE';
        if (placement ?? this.isImpossible) return placement;
      }
    }
    return undefined;
  }
}

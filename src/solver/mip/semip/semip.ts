import { range, unique } from '../../../common/collections';
import { withOtherOptions } from '../../../problem/choices';
import { isHard, ofKind } from '../../../problem/constraints';
import type { Placement } from '../../../problem/problem';
import { UNPLACED } from '../../../problem/time';
import type { SolverThread } from '../../thread';
import { DEFAULT_PROBABILITY_OF_TWO, iterate, type Pass } from '../chain';
import { anySolution, goodSolution, type Link, partialSolution } from '../link';
import { MipRun } from '../mip-run';
import { Foresight } from '../foresight';
import type { Highs } from '../highs';
import type { Draft } from '../neighbourhood/mender';
import { focusOn, hasPlaced, rolesIn } from '../neighbourhood/part';
import { ANY_SHAPE } from '../neighbourhood/picker';
import { planSequence, type Submodel } from './sequence';

/** How long a dead end is worked on: briefly while another pass can look further ahead. */
const PATIENCE = { onTheWay: 0.2, atTheEnd: 1.5 };

/** The sequential method (section 4.4): submodels of ToMIP, each fixing what the earlier ones have placed. */
export function runSemip(thread: SolverThread, highs: Highs): void {
  const semip = new Semip(thread, highs);
  iterate(semip.run, () => semip.pass());
}

export class Semip {
  readonly run: MipRun;
  private readonly foresight: Foresight;
  /** By class, how often an iteration has failed for it. */
  private readonly trouble = new Map<string, number>();

  constructor(
    private readonly thread: SolverThread,
    highs: Highs,
  ) {
    this.run = new MipRun(thread, highs, ANY_SHAPE);
    this.foresight = new Foresight(thread.problem);
  }

  pass(): Pass {
    const { thread, run, foresight } = this;
    const { problem, settings } = thread;
    const later = new Set(range(problem.sessions.length));
    // It holds what the submodels have placed and, for now, the later sessions that are foreseen.
    let pass: Pass = { placement: foresight.forecast(run.cores), faults: [], where: '' };
    for (const submodel of planSequence(problem, settings, this.trouble)) {
      if (thread.shouldStop() || run.cores.isImpossible) break;
      const earlier = pass.placement.starts.map((start, session) => (later.has(session) ? UNPLACED : start));
      for (const session of submodel.sessions) later.delete(session);
      const draft = this.mend(submodel.name, this.solve(submodel, pass.placement, later), later);
      const freed = earlier.filter(
        (start, session) => start !== UNPLACED && start !== draft.placement.starts[session],
      ).length;
      if (freed > 0)
        run.modeller.step(
          `${submodel.name}, ${freed} earlier session${freed > 1 ? 's' : ''} freed`,
          run.modeller.lastModel,
        );
      pass = { ...draft, where: pass.faults.length > 0 ? pass.where : submodel.name };
      pass.isBrokenOff =
        draft.faults.some(({ rule }) => later.size > 0 || rule === 'complete') && !foresight.isComplete;
      if (pass.isBrokenOff) break;
    }
    if (pass.faults.length > 0) this.learnFrom(pass);
    return pass;
  }

  private solve({ name, sessions, isPriority }: Submodel, earlier: Placement, later: Set<number>): Placement {
    const { thread, foresight } = this;
    const { modeller } = this.run;
    const { problem, settings } = thread;
    const isLast = later.size === 0;
    // Standby is chosen last, unless some of it is a must and the earlier submodels have to leave room for it.
    const withStandby = isLast || ofKind(problem.constraints, 'standby').some(isHard);
    const linkOf = (placement: Placement, free: number[]): Link => {
      const roles = rolesIn(problem, placement);
      for (const session of this.unplacedAmong(later, placement)) roles[session] = { is: 'pending' };
      for (const session of free) roles[session] = { is: 'free' };
      return {
        roles,
        dutyDays: withStandby ? range(problem.days) : [],
        focus: withStandby ? undefined : focusOn(problem, free),
      };
    };
    const withLookAhead = linkOf(earlier, [
      ...sessions,
      ...[...later].filter((session) => foresight.sessions.has(session)),
    ]);
    const isForecast = hasPlaced(problem, earlier, sessions);
    const first = isForecast ? earlier : anySolution(modeller, name, withLookAhead);
    if (!first) return partialSolution(modeller, name, linkOf(earlier, sessions)) ?? earlier;
    const probabilityOfTwo = settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO;
    const randomObjective =
      isPriority && !isLast ? { probabilityOfTwo, seed: modeller.random.below(1e9) } : undefined;
    return goodSolution(modeller, name, { ...linkOf(first, sessions), randomObjective }, first) ?? first;
  }

  /** Frees earlier sessions around what a submodel has left undone. */
  private mend(name: string, placement: Placement, later: Set<number>): Draft {
    const isLast = later.size === 0;
    const isWorthIt = isLast && (this.foresight.isComplete || hasPlaced(this.thread.problem, placement));
    return this.run.mender.mend(placement, {
      stage: `${name}, mend`,
      later: this.unplacedAmong(later, placement),
      isCoreOnly: !isLast,
      patience: isWorthIt ? PATIENCE.atTheEnd : PATIENCE.onTheWay,
    });
  }

  /** The later sessions that have no forecast. */
  private unplacedAmong(later: Set<number>, { starts }: Placement): Set<number> {
    const isOpen = (session: number): boolean =>
      withOtherOptions(this.thread.problem, session).every((own) => starts[own] === UNPLACED);
    return new Set([...later].filter(isOpen));
  }

  /** The classes for which it has failed go first next time, and are foreseen. */
  private learnFrom({ faults }: Pass): void {
    const { sessions, resources } = this.thread.problem;
    const failed = faults.flatMap((fault) => fault.sessions);
    const people = failed.flatMap((session) =>
      sessions[session].resources.map((resource) => resources[resource]),
    );
    for (const name of unique(people.flatMap(({ kind, key }) => (kind === 'class' ? key : []))))
      this.trouble.set(name, (this.trouble.get(name) ?? 0) + 1);
    this.foresight.widen(failed);
  }
}

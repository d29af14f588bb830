import { range, unique } from '../../../../common/collections';
import type { Highs } from '../../../../mip/highs';
import { withOtherOptions } from '../../../../problem/choices';
import { isHard, ofKind } from '../../../../problem/constraints';
import type { Placement } from '../../../../problem/problem';
import { UNPLACED } from '../../../../problem/time';
import { DEFAULT_PROBABILITY_OF_TWO, iterate, type Pass } from '../chain';
import { anySolution, type ChainModel, goodSolution, partialSolution } from '../chain-model';
import { ALL_NEIGHBOURHOODS } from '../lns/neighbourhoods';
import { focusOn, hasPlaced, treatmentsIn, without } from '../lns/partial-timetable';
import type { Draft } from '../lns/repair';
import { LookAhead } from '../look-ahead';
import { MipRun } from '../mip-run';
import type { Stage } from '../../../stage';
import type { SolverThread } from '../../../thread';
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
  private readonly lookAhead: LookAhead;
  /** By class, how often an iteration has failed for it. */
  private readonly trouble = new Map<string, number>();

  constructor(
    private readonly thread: SolverThread,
    highs: Highs,
  ) {
    this.run = new MipRun(thread, highs, ALL_NEIGHBOURHOODS);
    this.lookAhead = new LookAhead(thread.problem);
  }

  pass(): Pass {
    const { thread, run, lookAhead } = this;
    const { problem, settings } = thread;
    const later = new Set(range(problem.sessions.length));
    // The placement holds what the submodels have placed and, for now, the look-ahead's forecast of later sessions.
    let pass: Pass = {
      placement: lookAhead.forecast(run.coreSolver),
      faults: [],
      where: { kind: 'lookAhead' },
    };
    for (const submodel of planSequence(problem, settings, this.trouble)) {
      if (thread.shouldStop() || run.coreSolver.isImpossible) break;
      const { stage, sessions } = submodel;
      const earlier = without(pass.placement, (session) => later.has(session));
      for (const session of sessions) later.delete(session);
      const draft = this.mend(stage, this.solve(submodel, pass.placement, later), later);
      this.reportFreed(stage, earlier, draft.placement);
      const where = pass.faults.length > 0 ? pass.where : stage;
      pass = { ...draft, where, isBrokenOff: this.shouldBeginAgain(draft, later) };
      if (pass.isBrokenOff) break;
    }
    if (pass.faults.length > 0) this.learnFrom(pass);
    return pass;
  }

  /** A wider look-ahead can prevent a fault on the way, or a missing session at the end. Other faults are the run's to mend. */
  private shouldBeginAgain({ faults }: Draft, later: Set<number>): boolean {
    if (this.lookAhead.isComplete) return false;
    return later.size > 0 ? faults.length > 0 : faults.some(({ rule }) => rule === 'complete');
  }

  /** First any solution that leaves room for the look-ahead's sessions, and from that a good one. */
  private solve({ stage, sessions }: Submodel, earlier: Placement, later: Set<number>): Placement {
    const { problem, settings } = this.thread;
    const { runner } = this.run;
    const ahead = [...later].filter((session) => this.lookAhead.sessions.has(session));
    const first = hasPlaced(problem, earlier, sessions)
      ? earlier
      : anySolution(runner, stage, this.modelOf(earlier, [...sessions, ...ahead], later));
    if (!first) return partialSolution(runner, stage, this.modelOf(earlier, sessions, later)) ?? earlier;

    const model = this.modelOf(first, sessions, later);
    // SeMIP-Ziel-ZZ. The last submodel has the real objective, even if it is one of priority lessons.
    if (stage.kind === 'priority' && later.size > 0)
      model.randomObjective = {
        probabilityOfTwo: settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO,
        seed: runner.random.below(1e9),
      };
    return goodSolution(runner, stage, model, first) ?? first;
  }

  /** The model that places the `free` sessions around the rest of a placement, and keeps periods for the `later` ones. */
  private modelOf(placement: Placement, free: number[], later: Set<number>): ChainModel {
    const { problem } = this.thread;
    const treatments = treatmentsIn(problem, placement);
    for (const session of this.unplacedAmong(later, placement)) treatments[session] = { is: 'pending' };
    for (const session of free) treatments[session] = { is: 'free' };
    // Standby is chosen last, unless some of it is a must and the earlier submodels have to leave room for it.
    const choosesStandby = later.size === 0 || ofKind(problem.constraints, 'standby').some(isHard);
    return choosesStandby
      ? { treatments, dutyDays: range(problem.days) }
      : { treatments, dutyDays: [], focus: focusOn(problem, free) };
  }

  /** Frees earlier sessions around what a submodel has left undone. */
  private mend(stage: Stage, placement: Placement, later: Set<number>): Draft {
    const isLast = later.size === 0;
    const isWorthIt = isLast && (this.lookAhead.isComplete || hasPlaced(this.thread.problem, placement));
    return this.run.repairer.repair(placement, {
      stage: { ...stage, isMending: true },
      later: this.unplacedAmong(later, placement),
      isCoreOnly: !isLast,
      patience: isWorthIt ? PATIENCE.atTheEnd : PATIENCE.onTheWay,
    });
  }

  private reportFreed(stage: Stage, earlier: Placement, now: Placement): void {
    const { runner } = this.run;
    const freed = earlier.starts.filter(
      (start, session) => start !== UNPLACED && start !== now.starts[session],
    );
    if (freed.length > 0) runner.step({ ...stage, freedSessions: freed.length }, runner.lastModel);
  }

  /** The later sessions that have no forecast. */
  private unplacedAmong(later: Set<number>, { starts }: Placement): Set<number> {
    const isOpen = (session: number): boolean =>
      withOtherOptions(this.thread.problem, session).every((own) => starts[own] === UNPLACED);
    return new Set([...later].filter(isOpen));
  }

  /** The classes for which it has failed go first next time, and join the look-ahead. */
  private learnFrom({ faults }: Pass): void {
    const { sessions, resources } = this.thread.problem;
    const failed = faults.flatMap((fault) => fault.sessions);
    const people = failed.flatMap((session) =>
      sessions[session].resources.map((resource) => resources[resource]),
    );
    for (const name of unique(people.flatMap(({ kind, key }) => (kind === 'class' ? key : []))))
      this.trouble.set(name, (this.trouble.get(name) ?? 0) + 1);
    this.lookAhead.widen(failed);
  }
}

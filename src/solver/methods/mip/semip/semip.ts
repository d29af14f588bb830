import { range, unique } from '../../../../common/collections';
import type { Highs } from '../../../../mip/highs';
import { emptyPlacement } from '../../../../problem/placement';
import type { Placement } from '../../../../problem/problem';
import { UNPLACED } from '../../../../problem/time';
import type { Stage } from '../../../stage';
import type { SolverThread } from '../../../thread';
import { iterate, LAST_PATIENCE, type Pass } from '../chain';
import { solveInChain } from '../chain-model';
import { MipRun } from '../mip-run';
import { planSequence, widened } from './sequence';
import { submodelOf } from './submodel';

/** A dead end before the last submodel is worked on only briefly, as later ones may undo the work. */
const EARLY_PATIENCE = 0.3;

/** The sequential method (section 4.4): submodels of ToMIP, each fixing what the earlier ones have placed. */
export function runSemip(thread: SolverThread, highs: Highs): void {
  const semip = new Semip(new MipRun(thread, highs));
  iterate(semip.run, (shouldStop) => semip.pass(shouldStop));
}

export class Semip {
  /** By class, how often an iteration has failed for it. */
  private readonly trouble = new Map<string, number>();

  constructor(readonly run: MipRun) {}

  pass(shouldStop: () => boolean): Pass {
    const { problem, settings } = this.run.thread;
    const later = new Set(range(problem.sessions.length));
    let pass: Pass = { placement: emptyPlacement(problem), faults: [], where: { kind: 'priority' } };
    const sequence = planSequence(problem, settings, this.trouble);
    for (const [position, submodel] of sequence.entries()) {
      if (shouldStop()) break;
      const { stage, sessions } = submodel;
      for (const session of sessions) later.delete(session);
      const isLast = later.size === 0;
      const [model, ...wider] = [
        submodel,
        ...widened(problem, settings, submodel, sequence.slice(0, position)),
      ].map((own) => submodelOf(this.run.runner, own, pass.placement, later));
      const draft = this.run.repairer.repair(solveInChain(this.run, stage, model, wider) ?? pass.placement, {
        stage: { ...stage, isMending: true },
        later,
        isCoreOnly: !isLast,
        patience: isLast ? LAST_PATIENCE : EARLY_PATIENCE,
        shouldStop,
      });
      this.reportFreed(stage, pass.placement, draft.placement);
      pass = { ...draft, where: pass.faults.length > 0 ? pass.where : stage };
    }
    this.learnFrom(pass);
    return pass;
  }

  private reportFreed(stage: Stage, earlier: Placement, now: Placement): void {
    const { runner } = this.run;
    const freed = earlier.starts.filter(
      (start, session) => start !== UNPLACED && start !== now.starts[session],
    );
    if (freed.length > 0) runner.step({ ...stage, freedSessions: freed.length }, runner.lastModel);
  }

  /** The classes for which it has failed go first next time. */
  private learnFrom({ faults }: Pass): void {
    const { sessions, resources } = this.run.thread.problem;
    const people = faults
      .flatMap((fault) => fault.sessions)
      .flatMap((session) => sessions[session].resources.map((resource) => resources[resource]));
    for (const name of unique(people.flatMap(({ kind, key }) => (kind === 'class' ? key : []))))
      this.trouble.set(name, (this.trouble.get(name) ?? 0) + 1);
  }
}

import { range } from '../../../../common/collections';
import type { Highs } from '../../../../mip/highs';
import { emptyPlacement } from '../../../../problem/placement';
import { UNPLACED } from '../../../../problem/time';
import { findCliques } from '../../../diagnosis/cliques';
import { NO_DAY } from '../../../model/scope';
import type { Stage } from '../../../stage';
import type { SolverThread } from '../../../thread';
import { iterate, LAST_PATIENCE, type Pass } from '../chain';
import { solveInChain } from '../chain-model';
import { MipRun } from '../mip-run';
import { type DayConflict, findDayConflict } from './day-conflicts';
import { dayModel } from './day-model';
import { solveWeek, WeekModel } from './week-model';

const WEEK = { seconds: 2, perSession: 0.005, enoughAfter: 0.3, gap: 0.02 };
/** How long it looks for the causes of failed days, before the next week model. */
const LEARNING_MS = 1500;

/** The hierarchical method (section 4.3): a week model, and then a model for each day. */
export function runHimip(thread: SolverThread, highs: Highs): void {
  const himip = new Himip(new MipRun(thread, highs));
  iterate(himip.run, (shouldStop) => himip.pass(shouldStop));
}

export class Himip {
  readonly conflicts: DayConflict[] = [];
  /** Of the last pass: its week, and the sessions for which their day had no place. */
  private last = { dayOfSession: [] as number[], leftOut: [] as number[] };

  constructor(readonly run: MipRun) {}

  pass(shouldStop: () => boolean): Pass {
    const { problem } = this.run.thread;
    const stageOf = (day: number): Stage => ({ kind: 'day', day: problem.school.week.days[day] });
    let placement = emptyPlacement(problem);
    this.learnFromFailedDays();
    const dayOfSession = this.solveWeek();
    if (!dayOfSession) return { placement, faults: [], where: { kind: 'week' } };
    for (const day of range(problem.days)) {
      if (shouldStop()) break;
      placement =
        solveInChain(this.run, stageOf(day), dayModel(problem, day, dayOfSession, placement)) ?? placement;
    }
    const leftOut = range(dayOfSession.length).filter(
      (session) => dayOfSession[session] !== NO_DAY && placement.starts[session] === UNPLACED,
    );
    this.last = { dayOfSession, leftOut };
    const stage: Stage = { kind: 'daysTogether' };
    const draft = this.run.repairer.repair(placement, { stage, patience: LAST_PATIENCE, shouldStop });
    return { ...draft, where: leftOut.length > 0 ? stageOf(dayOfSession[leftOut[0]]) : stage };
  }

  private learnFromFailedDays(): void {
    const { runner } = this.run;
    const { dayOfSession, leftOut } = this.last;
    const deadline = performance.now() + LEARNING_MS * runner.timeFactor;
    for (const session of runner.random.shuffled(leftOut.splice(0))) {
      if (performance.now() > deadline) return;
      const conflict = findDayConflict(runner, session, dayOfSession);
      if (conflict) this.conflicts.push(conflict);
    }
  }

  private solveWeek(): number[] | undefined {
    const { runner } = this.run;
    const { problem } = runner;
    const week = new WeekModel(problem);
    for (const clique of findCliques(problem)) week.addCapacity(clique);
    for (const conflict of this.conflicts) week.keepApart(conflict);
    const seconds = runner.timeFactor * (WEEK.seconds + WEEK.perSession * problem.sessions.length);
    return solveWeek(runner, week, { ...WEEK, seconds });
  }
}

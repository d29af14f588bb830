import { range } from '../../../../common/collections';
import type { Highs } from '../../../../mip/highs';
import type { Finding } from '../../../../problem/evaluate/finding';
import type { Placement } from '../../../../problem/problem';
import { covered, dayOf, UNPLACED } from '../../../../problem/time';
import { DEFAULT_PROBABILITY_OF_TWO, iterate, type Pass } from '../chain';
import { anySolution, goodSolution, partialSolution } from '../chain-model';
import { ALL_NEIGHBOURHOODS } from '../lns/neighbourhoods';
import { hasPlaced, without } from '../lns/partial-timetable';
import { LookAhead } from '../look-ahead';
import { MipRun } from '../mip-run';
import { NO_DAY, settledAt, type Treatment } from '../../../model/scope';
import type { Stage } from '../../../stage';
import type { SolverThread } from '../../../thread';
import { WeekModel } from './week-model';

/** The most days that are solved again together. More would be ToMIP under another name. */
const MOST_DAYS_TOGETHER = 3;
const WEEK = { seconds: 2, perSession: 0.005, enoughAfter: 0.3, gap: 0.02 };
/** With more sessions left over than this, it is quicker to begin again with a wider look-ahead. */
const MOST_LEFT_OVER = 2;
const PATIENCE = { doubtful: 0.3, hopeful: 1.5 };

/** The hierarchical method (section 4.3): a week model, and then a model for each day. */
export function runHimip(thread: SolverThread, highs: Highs): void {
  const himip = new Himip(thread, highs);
  iterate(himip.run, () => himip.pass());
}

export class Himip {
  readonly run: MipRun;
  private readonly lookAhead: LookAhead;

  constructor(
    private readonly thread: SolverThread,
    highs: Highs,
  ) {
    const most = Math.min(MOST_DAYS_TOGETHER, Math.max(2, thread.problem.days - 1));
    this.run = new MipRun(
      thread,
      highs,
      ALL_NEIGHBOURHOODS.map(({ by, days = 2 }) => ({ by, days: Math.min(days, most) })),
    );
    this.lookAhead = new LookAhead(thread.problem);
  }

  pass(): Pass {
    const pass = this.solveChain();
    if (pass.isBrokenOff) this.lookAhead.widen(pass.faults.flatMap(({ sessions }) => sessions));
    return pass;
  }

  private solveChain(): Pass {
    const { thread, run, lookAhead } = this;
    const { problem } = thread;
    const mayBreakOff = !lookAhead.isComplete;
    const forecast = lookAhead.forecast(run.coreSolver);
    const dayOfSession = this.solveWeek(forecast);
    if (!dayOfSession)
      return { placement: forecast, faults: [], where: { kind: 'week' }, isBrokenOff: mayBreakOff };
    let placement = without(forecast, (session) => dayOf(forecast.starts[session]) !== dayOfSession[session]);
    let where: Stage | undefined;
    const faults: Finding[] = [];
    for (const day of range(problem.days)) {
      const stage: Stage = { kind: 'day', day: problem.school.week.days[day] };
      placement = this.solveDay(stage, day, dayOfSession, placement);
      for (const [session, start] of placement.starts.entries())
        if (dayOfSession[session] === day && start === UNPLACED)
          faults.push({ rule: 'complete', price: undefined, amount: 1, sessions: [session] });
      if (faults.length > 0) where ??= stage;
      if (where && faults.length > MOST_LEFT_OVER && mayBreakOff)
        return { placement, faults, where, isBrokenOff: true };
    }
    const stage: Stage = { kind: 'daysTogether' };
    const isHopeful = faults.length === 0 || !mayBreakOff;
    const draft = run.repairer.repair(placement, {
      stage,
      patience: isHopeful ? PATIENCE.hopeful : PATIENCE.doubtful,
    });
    return { ...draft, where: where ?? stage, isBrokenOff: mayBreakOff && draft.faults.length > 0 };
  }

  /** Each session's day. If the look-ahead has placed all, there is nothing left to choose. */
  private solveWeek(forecast: Placement): number[] | undefined {
    const { thread } = this;
    const { runner, coreSolver } = this.run;
    const { problem, settings } = thread;
    if (coreSolver.isImpossible) return undefined;
    const known = forecast.starts.map((start) => (start === UNPLACED ? NO_DAY : dayOf(start)));
    if (hasPlaced(problem, forecast)) return known;
    const week = new WeekModel(problem, known).randomise(
      runner.random,
      settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO,
    );
    const seconds = Math.min(
      thread.secondsLeft(),
      runner.timeFactor * (WEEK.seconds + WEEK.perSession * problem.sessions.length),
    );
    const { solution, ...progress } = runner.highs.solve(
      week.model,
      { ...WEEK, seconds, seed: runner.random.below(1e9) },
      { shouldStop: () => thread.shouldStop(), onProgress: (model) => runner.step({ kind: 'week' }, model) },
    );
    runner.step({ kind: 'week' }, progress);
    return solution && week.read(solution);
  }

  /** The earlier days stand in a day's model as constants, so it gets what they have left of each weekly allowance. */
  private solveDay(stage: Stage, day: number, dayOfSession: number[], earlier: Placement): Placement {
    const { problem } = this.thread;
    const { runner } = this.run;
    const { starts, assigned, duties } = earlier;
    const only = (open: number): number[] =>
      range(problem.days).map((other) => (other === open ? covered(0, problem.periods) : 0));
    const treatments = dayOfSession.map((own, session): Treatment => {
      if (own === day) return { is: 'free', within: only(day) };
      if (own > day || own === NO_DAY) return { is: 'away', day: own };
      return starts[session] === UNPLACED
        ? { is: 'free', within: only(NO_DAY), price: 0 }
        : settledAt(starts[session], assigned[session]);
    });
    const model = { treatments, days: range(day + 1), dutyDays: [day], duties };
    const isForecast = dayOfSession.every((own, session) => own !== day || starts[session] !== UNPLACED);
    const first = isForecast ? earlier : anySolution(runner, stage, model);
    const solved = first
      ? (goodSolution(runner, stage, model, first) ?? first)
      : partialSolution(runner, stage, model);
    const isLater = (session: number): boolean => dayOfSession[session] > day;
    return !solved
      ? earlier
      : {
          starts: solved.starts.map((start, session) => (isLater(session) ? starts[session] : start)),
          assigned: solved.assigned.map((given, session) => (isLater(session) ? assigned[session] : given)),
          duties: solved.duties,
        };
  }
}

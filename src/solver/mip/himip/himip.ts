import { range } from '../../../common/collections';

import type { Finding } from '../../../problem/evaluate/finding';
import type { Placement } from '../../../problem/problem';
import { covered, dayOf, UNPLACED } from '../../../problem/time';
import type { SolverThread } from '../../thread';
import { DEFAULT_PROBABILITY_OF_TWO, iterate, type Pass } from '../chain';
import { anySolution, goodSolution, partialSolution } from '../link';
import { MipRun } from '../mip-run';
import { Foresight } from '../foresight';
import type { Highs } from '../highs';
import { NO_DAY, type Role, settledAt } from '../model/scope';
import { hasPlaced, without } from '../neighbourhood/part';
import { ANY_SHAPE } from '../neighbourhood/picker';
import { WeekModel } from './week-model';

/** The most days that are solved again together. More would be ToMIP under another name. */
const MOST_DAYS_TOGETHER = 3;
const WEEK = { seconds: 2, perSession: 0.005, enoughAfter: 0.3, gap: 0.02 };
/** With more sessions left over than this, it is quicker to begin again with more foresight. */
const MOST_LEFT_OVER = 2;
const PATIENCE = { doubtful: 0.3, hopeful: 1.5 };

/** The hierarchical method (section 4.3): a week model, and then a model for each day. */
export function runHimip(thread: SolverThread, highs: Highs): void {
  const himip = new Himip(thread, highs);
  iterate(himip.run, () => himip.pass());
}

export class Himip {
  readonly run: MipRun;
  private readonly foresight: Foresight;

  constructor(
    private readonly thread: SolverThread,
    highs: Highs,
  ) {
    const most = Math.min(MOST_DAYS_TOGETHER, Math.max(2, thread.problem.days - 1));
    this.run = new MipRun(
      thread,
      highs,
      ANY_SHAPE.map(({ by, days = 2 }) => ({ by, days: Math.min(days, most) })),
    );
    this.foresight = new Foresight(thread.problem);
  }

  pass(): Pass {
    const pass = this.solveChain();
    if (pass.isBrokenOff) this.foresight.widen(pass.faults.flatMap(({ sessions }) => sessions));
    return pass;
  }

  private solveChain(): Pass {
    const { thread, run, foresight } = this;
    const { problem } = thread;
    const mayBreakOff = !foresight.isComplete;
    const forecast = foresight.forecast(run.cores);
    const dayOfSession = this.solveWeek(forecast);
    if (!dayOfSession) return { placement: forecast, faults: [], where: 'week', isBrokenOff: mayBreakOff };
    let placement = without(forecast, (session) => dayOf(forecast.starts[session]) !== dayOfSession[session]);
    let where: string | undefined;
    const faults: Finding[] = [];
    for (const day of range(problem.days)) {
      const stage = `day ${problem.school.week.days[day]}`;
      placement = this.solveDay(stage, day, dayOfSession, placement);
      for (const [session, start] of placement.starts.entries())
        if (dayOfSession[session] === day && start === UNPLACED)
          faults.push({ rule: 'complete', price: undefined, amount: 1, sessions: [session] });
      if (faults.length > 0) where ??= stage;
      if (where && faults.length > MOST_LEFT_OVER && mayBreakOff)
        return { placement, faults, where, isBrokenOff: true };
    }
    const stage = 'days together';
    const isHopeful = faults.length === 0 || !mayBreakOff;
    const draft = run.mender.mend(placement, {
      stage,
      patience: isHopeful ? PATIENCE.hopeful : PATIENCE.doubtful,
    });
    return { ...draft, where: where ?? stage, isBrokenOff: mayBreakOff && draft.faults.length > 0 };
  }

  /** Each session's day. If all are foreseen, there is nothing left to choose. */
  private solveWeek(forecast: Placement): number[] | undefined {
    const { thread } = this;
    const { modeller, cores } = this.run;
    const { problem, settings } = thread;
    if (cores.isImpossible) return undefined;
    const known = forecast.starts.map((start) => (start === UNPLACED ? NO_DAY : dayOf(start)));
    if (hasPlaced(problem, forecast)) return known;
    const week = new WeekModel(problem, known).randomise(
      modeller.random,
      settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO,
    );
    const seconds = Math.min(
      thread.secondsLeft(),
      modeller.timeFactor * (WEEK.seconds + WEEK.perSession * problem.sessions.length),
    );
    const { solution, ...progress } = modeller.highs.solve(
      week.model,
      { ...WEEK, seconds, seed: modeller.random.below(1e9) },
      { shouldStop: () => thread.shouldStop(), onProgress: (model) => modeller.step('week', model) },
    );
    modeller.step('week', progress);
    return solution && week.read(solution);
  }

  /** The earlier days stand in a day's model as constants, so it gets what they have left of each weekly allowance. */
  private solveDay(stage: string, day: number, dayOfSession: number[], earlier: Placement): Placement {
    const { problem } = this.thread;
    const { modeller } = this.run;
    const { starts, rooms, duties } = earlier;
    const only = (open: number): number[] =>
      range(problem.days).map((other) => (other === open ? covered(0, problem.periods) : 0));
    const roles = dayOfSession.map((own, session): Role => {
      if (own === day) return { is: 'free', within: only(day) };
      if (own > day || own === NO_DAY) return { is: 'away', day: own };
      return starts[session] === UNPLACED
        ? { is: 'free', within: only(NO_DAY), price: 0 }
        : settledAt(starts[session], rooms[session]);
    });
    const link = { roles, days: range(day + 1), dutyDays: [day], duties };
    const isForecast = dayOfSession.every((own, session) => own !== day || starts[session] !== UNPLACED);
    const first = isForecast ? earlier : anySolution(modeller, stage, link);
    const solved = first
      ? (goodSolution(modeller, stage, link, first) ?? first)
      : partialSolution(modeller, stage, link);
    const isLater = (session: number): boolean => dayOfSession[session] > day;
    return !solved
      ? earlier
      : {
          starts: solved.starts.map((start, session) => (isLater(session) ? starts[session] : start)),
          rooms: solved.rooms.map((given, session) => (isLater(session) ? rooms[session] : given)),
          duties: solved.duties,
        };
  }
}

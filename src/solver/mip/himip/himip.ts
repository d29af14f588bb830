import { range } from '../../../common/collections';
import { Diagnosis } from '../../diagnosis/diagnosis';
import type { ModelProgress } from '../../result';
import { Random } from '../../../common/random';
import type { SolverThread } from '../../thread';
import { Chain } from '../chain';
import type { Highs } from '../highs';
import { type SolveDay, startDayPool } from './day-pool';
import { type Cut, WeekModel } from './week-model';
import { WeekPlan } from './week-plan';

/** The most days that are solved again together. More would be ToMIP under another name. */
const MOST_DAYS_TOGETHER = 3;

/** The hierarchical method (section 4.3): a week model, and then a model for each day. */
export async function runHimip(thread: SolverThread, highs: Highs): Promise<void> {
  const diagnosis = new Diagnosis(thread, highs);
  if (diagnosis.findsLocalConflict()) return;
  const { problem, settings, stopFlag } = thread;
  const solvers = startDayPool({ problem, stopFlag }, Math.min(settings.threads, problem.days));
  const himip = new Himip(thread, highs, solvers);
  await himip.chain.iterate(diagnosis, () => himip.pass());
}

export class Himip {
  readonly chain: Chain;
  private readonly random: Random;
  private readonly cuts: Cut[] = [];

  constructor(
    private readonly thread: SolverThread,
    private readonly highs: Highs,
    private readonly solvers: SolveDay[],
  ) {
    this.chain = new Chain(thread);
    this.random = new Random(thread.settings.seed);
  }

  async pass(): Promise<WeekPlan['placement'] | undefined> {
    const plan = this.solveWeek();
    if (!plan) return undefined;
    const waiting = range(this.thread.problem.days);
    await Promise.all(
      this.solvers.map(async (solve) => {
        for (let day; (day = waiting.shift()) !== undefined;) await this.solveDay(plan, day, solve);
      }),
    );
    while (plan.unsolved().length > 0) if (!(await this.rescue(plan))) return undefined;
    return plan.placement;
  }

  private solveWeek(): WeekPlan | undefined {
    const { thread, chain, random } = this;
    const week = new WeekModel(thread.problem, this.cuts).randomise(random, chain.probabilityOfTwo);
    const onProgress = (model: ModelProgress): void => chain.step('week', model);
    const effort = { ...chain.effort(random), enoughAfter: 0.3, gap: 0.02 };
    const { solution, ...progress } = this.highs.solve(week.model, effort, {
      shouldStop: () => thread.shouldStop(),
      onProgress,
    });
    onProgress(progress);
    // Every week has been tried; another pass may still fare better with the same ones.
    if (progress.status === 'INFEASIBLE' && this.cuts.splice(0).length === 0) chain.giveUp();
    return solution && new WeekPlan(thread.problem, week.read(solution));
  }

  private async solveDay(plan: WeekPlan, day: number, solve: SolveDay): Promise<void> {
    const isFirst = plan.solved.size === 0;
    const status = await this.solveDays(plan, [day], solve);
    if (status === 'overdrawn') return this.solveDay(plan, day, solve);
    const sessions = plan.sessionsOn(day);
    if (status === 'INFEASIBLE' && isFirst && sessions.length > 0) this.cuts.push({ day, sessions });
  }

  /** Lets a failed day exchange sessions with others: each other day in turn, and then pairs of them. */
  private async rescue(plan: WeekPlan): Promise<boolean> {
    const [failed, ...alsoFailed] = plan.unsolved();
    const others = [...this.random.shuffled(alsoFailed), ...this.random.shuffled([...plan.solved])];
    const most = Math.min(MOST_DAYS_TOGETHER, Math.max(2, this.thread.problem.days - 1));
    const partners = range(most - 1).flatMap((extra) =>
      others.slice(extra).map((_, index) => others.slice(index, index + extra + 1)),
    );
    let isRescued = false;
    await Promise.all(
      this.solvers.map(async (solve) => {
        for (let days; !isRescued && !this.thread.shouldStop() && (days = partners.shift());) {
          const status = await this.solveDays(plan, [failed, ...days], solve, () => !isRescued);
          isRescued ||= status === 'solved';
        }
      }),
    );
    return isRescued;
  }

  private async solveDays(
    plan: WeekPlan,
    days: number[],
    solve: SolveDay,
    isWanted = (): boolean => true,
  ): Promise<string> {
    const { chain, thread } = this;
    const names = days.toSorted((a, b) => a - b).map((day) => thread.problem.school.week.days[day]);
    const stage = `${days.length > 1 ? 'days' : 'day'} ${names.join('+')}`;
    const scope = chain.scope(plan.scopeOf(days));
    const result = await solve({ scope, effort: chain.effort(this.random) }, (model) =>
      chain.step(stage, model),
    );
    chain.finish(stage, result);
    if (!result.placement || !isWanted()) return result.progress.status;
    plan.take(days, scope.dutyDays, result.placement);
    const wasAlone = scope.days.length === plan.solved.size;
    if (wasAlone || !plan.isOverdrawn()) return 'solved';
    for (const day of days) plan.forget(day);
    return 'overdrawn';
  }
}

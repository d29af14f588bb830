import { groupBy, range, sum } from '../../../../common/collections';
import type { Random } from '../../../../common/random';
import type { Effort } from '../../../../mip/highs';
import { type Linear, times, total, valueOf, ZERO } from '../../../../mip/linear';
import type { ModelProgress } from '../../../../mip/progress';
import { applyByKind } from '../../../../problem/constraints';
import type { Domain } from '../../../../problem/domains';
import { exclusiveSessions, type Problem } from '../../../../problem/problem';
import { GOALS } from '../../../../problem/rules/list';
import { countPeriods } from '../../../../problem/time';
import { alikeWeeks, haveCommonWeek } from '../../../../problem/weeks';
import { DayRows } from '../../../model/day-rows';
import { EscalatingModel } from '../../../model/escalating-model';
import { addOptions } from '../../../model/options';
import { outlineOf } from '../../../model/outline';
import type { DaySource } from '../../../model/starts';
import { DEFAULT_PROBABILITY_OF_TWO } from '../../../options';
import type { ModelRunner } from '../model-runner';
import type { DayConflict } from './day-conflicts';
import { WEEK_ROWS_BY_KIND } from './week-rows';

/** HiMIP's week model (section 4.3.2): it gives each session a day. */
export class WeekModel implements DaySource {
  readonly model = new EscalatingModel();
  /** By session and day. */
  readonly days: Linear[][];
  readonly domains: Domain[];
  readonly dayRows: DayRows;
  private readonly used = new Map<string, Linear>();

  constructor(readonly problem: Problem) {
    const { model } = this;
    this.domains = outlineOf(problem).domains;
    const held = addOptions(problem, model, () => undefined);
    this.days = this.domains.map(({ starts }, session) => {
      const name = problem.sessions[session].lesson.id;
      const onDays = starts.map((open, day) => (open === 0 ? ZERO : model.integer(`day_${name}_${day + 1}`)));
      model.equal(`complete_${name}`, total(onDays), held[session]);
      return onDays;
    });
    this.dayRows = new DayRows(model, this, problem.days);
    for (const sessions of exclusiveSessions(problem)) this.addCapacity(sessions);
    const masks = this.domains.flatMap(({ needs }) => needs.map(({ weeks }) => weeks));
    for (const weeks of alikeWeeks(problem.school, masks)) this.addRoomCapacities(weeks);

    for (const constraint of problem.constraints)
      if (constraint.price !== 0 && !GOALS.includes(constraint.rule))
        model.book(constraint, () => applyByKind(WEEK_ROWS_BY_KIND, constraint, this));
    model.closeAccounts();
  }

  keepApart({ day, sessions }: DayConflict): void {
    this.model.limit('conflict', this.countOn(sessions, day), sessions.length - 1);
  }

  /** HiMIP-W-Ziel. */
  randomise(random: Random, probabilityOfTwo: number): this {
    for (const onDay of this.days.flat()) this.model.charge(onDay, random.chance(probabilityOfTwo) ? 2 : 1);
    return this;
  }

  groupsOf(sessions: number[]): { sessions: number[] }[] {
    return sessions.map((session) => ({ sessions: [session] }));
  }

  onDay(session: number, day: number): Linear {
    return this.days[session][day];
  }

  leftOut(): Linear {
    return ZERO;
  }

  read(solution: Float64Array): number[] {
    return this.days.map((onDays) => onDays.findIndex((onDay) => valueOf(onDay, solution) > 0.5));
  }

  countOn(sessions: number[], day: number): Linear {
    return total(sessions.map((session) => this.days[session][day]));
  }

  loadOn(sessions: number[], day: number): Linear {
    return total(
      sessions.map((session) => times(this.problem.sessions[session].length, this.days[session][day])),
    );
  }

  /** The periods of a day that a session can cover. */
  private reach(session: number, day: number): number {
    return outlineOf(this.problem).reaches[session][day];
  }

  /** KlaKap and LeKap, for any sessions that clash with each other, and for each part that is confined to fewer periods. */
  addCapacity(sessions: number[]): void {
    for (const day of range(this.problem.days)) {
      const reaches = sessions.map((session) => this.reach(session, day));
      for (const periods of new Set([...reaches, reaches.reduce((all, reach) => all | reach, 0)])) {
        const confined = sessions.filter((_, index) => (reaches[index] & ~periods) === 0);
        this.model.limit('capacity', this.loadOn(confined, day), countPeriods(periods));
      }
    }
  }

  /** RgKap. */
  private addRoomCapacities(weeks: number): void {
    const { problem } = this;
    const needs = this.domains.flatMap((domain, session) =>
      domain.needs
        .filter((need) => !need.optional && haveCommonWeek(need.weeks, weeks))
        .map(({ candidates }) => ({ candidates, session })),
    );
    for (const [{ candidates }] of groupBy(needs, (need) => need.candidates.join()).values()) {
      const sessions = needs
        .filter((need) => need.candidates.every((assignable) => candidates.includes(assignable)))
        .map(({ session }) => session);
      for (const day of range(problem.days)) {
        const periods = sessions.reduce((all, session) => all | this.reach(session, day), 0);
        this.model.limit(
          'rooms',
          this.loadOn(sessions, day),
          sum(
            candidates.map((assignable) =>
              countPeriods(periods & ~problem.assignables[assignable].blocked[day]),
            ),
          ),
        );
      }
    }
  }

  usedOn(resource: number, day: number): Linear {
    const key = `${resource} ${day}`;
    const { sessions, blocked } = this.problem.resources[resource];
    if (!this.used.has(key)) {
      const used = this.model.any(
        'used',
        sessions.map((session) => this.days[session][day]),
        true,
      );
      this.model.atMost(
        'used',
        this.loadOn(sessions, day),
        times(this.problem.periods - countPeriods(blocked[day]), used),
      );
      this.used.set(key, used);
    }
    return this.used.get(key) as Linear;
  }
}

/** Each session's day, under the random objective. */
export function solveWeek(runner: ModelRunner, week: WeekModel, effort: Effort): number[] | undefined {
  const { thread, random, iteration } = runner;
  week.randomise(random, thread.settings.probabilityOfTwo ?? DEFAULT_PROBABILITY_OF_TWO);
  const enter = thread.modelEntry({ kind: 'week', iteration, share: 0 });
  const onProgress = (progress: ModelProgress): void => {
    enter(progress);
    runner.step({ kind: 'week' }, progress);
  };
  const { solution, ...outcome } = runner.highs.solve(
    week.model,
    { ...effort, seconds: thread.secondsForModel(effort.seconds), seed: random.below(1e9) },
    { shouldStop: () => thread.shouldStop(), onProgress },
  );
  onProgress(outcome);
  return solution && week.read(solution);
}

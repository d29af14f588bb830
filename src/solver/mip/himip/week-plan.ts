import { range } from '../../../common/collections';
import { isHard, ofKind } from '../../../problem/constraints';
import { assess } from '../../../problem/evaluate/assess';
import { emptyPlacement } from '../../../problem/placement';
import type { Placement, Problem } from '../../../problem/problem';
import { dayOf, UNPLACED } from '../../../problem/time';
import type { Role, Scope } from '../model/scope';

/** One iteration's week: each session's day, and the periods of the days that have been solved. */
export class WeekPlan {
  readonly solved = new Set<number>();
  readonly placement: Placement;

  constructor(
    private readonly problem: Problem,
    readonly dayOfSession: number[],
  ) {
    this.placement = emptyPlacement(problem);
  }

  unsolved(): number[] {
    return range(this.problem.days).filter((day) => !this.solved.has(day));
  }

  sessionsOn(day: number): number[] {
    return [...this.dayOfSession.keys()].filter((session) => this.dayOfSession[session] === day);
  }

  /**
   * The model of some days, among which their sessions may move. The solved days stand in it as constants,
   * so it gets what they have left of each weekly allowance, and the unsolved ones tell it who is free when.
   */
  scopeOf(days: number[]): Pick<Scope, 'roles' | 'days' | 'dutyDays' | 'duties'> {
    const { starts, duties } = this.placement;
    const roles = this.dayOfSession.map((day, session): Role => {
      if (days.includes(day)) return { is: 'free', days };
      return this.solved.has(day) ? { is: 'fixed', start: starts[session] } : { is: 'away', day };
    });
    const covered = [...new Set([...days, ...this.solved])];
    // When days are solved again together, the others' standby may give way too.
    return { roles, days: covered, dutyDays: days.length > 1 ? covered : days, duties };
  }

  take(days: number[], dutyDays: number[], { starts, rooms, duties }: Placement): void {
    const { placement } = this;
    starts.forEach((start, session) => {
      if (start === UNPLACED || !days.includes(dayOf(start))) return;
      [placement.starts[session], placement.rooms[session], this.dayOfSession[session]] = [
        start,
        rooms[session],
        dayOf(start),
      ];
    });
    const isChosen = ({ time }: { time: number }): boolean => dutyDays.includes(dayOf(time));
    placement.duties = [...placement.duties.filter((duty) => !isChosen(duty)), ...duties.filter(isChosen)];
    for (const day of days) this.solved.add(day);
  }

  /** Whether days that were solved side by side together overdraw a weekly limit or break a rule between days. */
  isOverdrawn(): boolean {
    const { problem } = this;
    const weekly = ofKind(problem.constraints, 'pattern').filter(
      ({ per, sense }) => per === 'week' && sense === 'atMost',
    );
    const constraints = [...weekly, ...ofKind(problem.constraints, 'pairs')].filter(isHard);
    const limited = ofKind(problem.constraints, 'moves').filter(
      (moves) => isHard(moves) && this.solved.size === problem.days,
    );
    return assess({ ...problem, constraints: [...constraints, ...limited] }, this.placement).broken.some(
      ({ constraint }) => constraint,
    );
  }

  forget(day: number): void {
    const { placement } = this;
    for (const session of this.sessionsOn(day))
      [placement.starts[session], placement.rooms[session]] = [UNPLACED, []];
    placement.duties = placement.duties.filter(({ time }) => dayOf(time) !== day);
    this.solved.delete(day);
  }
}

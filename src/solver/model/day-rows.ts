import { groupBy, range } from '../../common/collections';
import { constant, isConstant, type Linear, minus, ONE, times, total, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import type { PairsConstraint, SpreadConstraint } from '../../problem/constraints';
import { pairsOf, RELATIONS } from '../../problem/pairs';
import { isCountable } from './outline';
import type { DaySource } from './starts';

/** The rows that need only each session's day. HiMIP's week model has them in common with all others. */
export class DayRows {
  private readonly meets = new Map<string, Linear>();

  constructor(
    private readonly model: Model,
    private readonly source: DaySource,
    private readonly days: number,
  ) {}

  /** Once a day (DopUV.2) and a split's limits (DopUV.1). */
  spread({ rule, count, sessions, meetings = sessions, bound, price }: SpreadConstraint): void {
    const { model } = this;
    const days = range(this.days);
    if (count === 'meetingsPerDay') {
      const byMeeting = [...groupBy(sessions, (session) => meetings[sessions.indexOf(session)]).values()];
      const singles = byMeeting.filter(({ length }) => length === 1).flat();
      const joint = byMeeting.filter(({ length }) => length > 1);
      for (const day of days)
        model.limit(
          rule,
          total([this.countOn(singles, day), ...joint.map((meeting) => this.meetsOn(meeting, day))]),
          bound,
          price,
        );
    } else if (count === 'sessions') {
      model.limit(rule, total(days.map((day) => this.countOn(sessions, day))), bound, price);
    } else if (count === 'daysUsed') {
      model.limit(rule, total(days.map((day) => this.meetsOn(sessions, day))), bound, price);
    } else if (sessions.every((session) => this.source.onDay(session, 0))) {
      for (const day of days) {
        const isShort = price === undefined ? ZERO : model.integer(`${rule}_breach`);
        model.charge(isShort, price ?? 0);
        model.atMost(
          rule,
          times(bound, minus(this.meetsOn(sessions, day), isShort, this.source.leftOut(sessions))),
          this.countOn(sessions, day),
        );
      }
    }
  }

  /** All of a relation that depends on days alone, and of the others as much as days can tell. */
  pairs(constraint: PairsConstraint): void {
    const { model, source } = this;
    const { rule, relation, sessions, bound, price } = constraint;
    const days = range(this.days);
    if (isCountable(constraint)) {
      if (bound > 0)
        for (const day of days)
          this.apart(
            constraint,
            total(days.slice(day, day + bound).map((near) => this.countOn(sessions, near))),
          );
      return;
    }
    const breaks = RELATIONS[relation].breaksOnDays;
    for (const [first, second] of breaks ? pairsOf(constraint) : []) {
      const slack = model.slack(rule, price, 1);
      for (const day of days) {
        const others = days
          .filter((other) => breaks?.(day, other, bound))
          .map((other) => source.onDay(second, other) ?? ZERO);
        model.atMost(rule, total([source.onDay(first, day) ?? ZERO, ...others]), total([ONE, slack]));
      }
    }
  }

  /** n sessions together make n(n-1)/2 pairs, which is the highest of these lines. */
  private apart({ rule, sessions, price }: PairsConstraint, together: Linear): void {
    if (price === undefined) return this.model.limit(rule, together, 1);
    const pairs = this.model.slack(rule, price, (sessions.length * (sessions.length - 1)) / 2);
    for (let slope = 1; slope < sessions.length; slope++) {
      this.model.atMost(rule, minus(times(slope, together), constant((slope * (slope + 1)) / 2)), pairs);
    }
  }

  private countOn(sessions: number[], day: number): Linear {
    return total(
      this.source.groupsOf(sessions).map((group) => this.source.onDay(group.sessions[0], day) ?? ZERO),
    );
  }

  /** Whether any of the sessions lies on the day: the chapter's y. */
  private meetsOn(sessions: number[], day: number): Linear {
    const key = `${day} ${sessions.join()}`;
    const count = this.countOn(sessions, day);
    if (isConstant(count)) return constant(Math.sign(count.constant));
    if (!this.meets.has(key)) {
      const meets = this.model.integer('meets');
      for (const group of this.source.groupsOf(sessions)) {
        this.model.atMost('meets', this.countOn(group.sessions, day), times(group.sessions.length, meets));
      }
      this.meets.set(key, meets);
    }
    return this.meets.get(key) as Linear;
  }
}

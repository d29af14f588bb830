import { append, groupBy, range } from '../../common/collections';
import { isConstant, type Linear, ONE, total, valueOf, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import { isHard, ofKind, type PatternConstraint } from '../../problem/constraints';
import type { PlacedDuty, Problem } from '../../problem/problem';
import { dayOf, includesTime, timeAt } from '../../problem/time';
import type { AssignmentRows } from './assignment-rows';
import type { Outline } from './outline';
import { Reserve } from './reserve';
import type { Scope } from './scope';
import type { SessionGroup, Starts } from './starts';

/** One resource's day, by period. */
export interface DayVariables {
  taught: Linear[];
  duty: Linear[];
  blocked: number;
}

/** What one resource's periods are laid out from. */
interface ResourceSessions {
  resource: number;
  /** Whether any rule looks at the shape of its days. Otherwise only clashes count. */
  hasRulesOnDays: boolean;
  /** By time, how many sessions of each group cover it. */
  covering: Map<number, Linear[]>;
  reserve: Reserve;
}

/** Who is taught or on standby when (the chapter's kb, lb and v), with no one in two places (KlaKoll, LeKoll). */
export class Occupancy {
  /** By resource and day; undefined for a day outside the scope, or a resource that nothing involves. */
  readonly days: (DayVariables | undefined)[][];
  readonly patternsOf: Map<number, PatternConstraint[]>;
  private readonly dutyTimes: Set<number>;
  private readonly dutyOf = new Map<string, Linear>();
  private readonly duties: (PlacedDuty & { onDuty: Linear })[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly model: Model,
    private readonly starts: Starts,
    private readonly assignments: AssignmentRows,
    private readonly scope: Scope,
    private readonly outline: Outline,
  ) {
    this.patternsOf = groupBy(ofKind(problem.constraints, 'pattern'), ({ resource }) => resource);
    this.dutyTimes = new Set(ofKind(problem.constraints, 'standby').map(({ time }) => time));
    const withRulesOnOrder = new Set(
      problem.constraints.flatMap((constraint) =>
        constraint.kind === 'edge' || constraint.kind === 'rest' || constraint.kind === 'wholeDays'
          ? constraint.resource
          : [],
      ),
    );
    this.days = problem.resources.map((_, resource) =>
      scope.focus?.has(resource) === false
        ? []
        : this.layOut(resource, withRulesOnOrder.has(resource) || this.patternsOf.has(resource)),
    );
    for (const duty of scope.duties)
      if (scope.focus?.has(duty.teacher) === false) this.duties.push({ ...duty, onDuty: ONE });
  }

  onDutyAt(time: number): Linear {
    return total(this.duties.filter((duty) => duty.time === time).map(({ onDuty }) => onDuty));
  }

  read(solution: Float64Array): PlacedDuty[] {
    return this.duties
      .filter(({ onDuty }) => valueOf(onDuty, solution) > 0.5)
      .map(({ teacher, time }) => ({ teacher, time }));
  }

  valuesIn(duties: PlacedDuty[]): [Linear, number][] {
    return this.duties.map(({ teacher, time, onDuty }) => [
      onDuty,
      Number(duties.some((duty) => duty.teacher === teacher && duty.time === time)),
    ]);
  }

  private layOut(resource: number, hasRulesOnDays: boolean): (DayVariables | undefined)[] {
    const { problem, scope } = this;
    const { blocked, sessions, mayOverlap, assignable } = problem.resources[resource];
    const groups = this.starts.groupsOf(sessions);
    const isAllPending = groups.length > 0 && groups.every(({ treatment }) => treatment.is === 'pending');
    // Until one of its sessions is placed, nothing that the model decides bears on a resource.
    if (isAllPending && scope.dutyDays.length === 0) return [];
    // A class's courses cannot clash as such, so only a rule on its days needs them laid out.
    if (mayOverlap && !hasRulesOnDays && assignable === undefined) return [];

    const reserve = new Reserve(problem, this.model, this.outline, resource, groups, hasRulesOnDays);
    const week = { resource, hasRulesOnDays, reserve, covering: this.coveringOf(groups, assignable) };
    const days = range(problem.days).map((day) => {
      if (!scope.days.includes(day)) return undefined;
      const periods = range(problem.periods).map((period) => this.layOutPeriod(week, timeAt(day, period)));
      return {
        taught: periods.map(({ taught }) => taught),
        duty: periods.map(({ duty }) => duty),
        blocked: blocked[day],
      };
    });
    reserve.addTotal();
    return days;
  }

  /** By time, the sessions that would cover it. A teacher who is picked counts only where they are assigned. */
  private coveringOf(groups: SessionGroup[], assignable: number | undefined): Map<number, Linear[]> {
    const covering = new Map<number, Linear[]>();
    for (const group of groups) {
      for (const [start, count] of group.at) {
        const attended = assignable === undefined ? count : this.assignments.held(group, start, [assignable]);
        for (const offset of range(group.length)) append(covering, start + offset, attended);
      }
    }
    return covering;
  }

  private layOutPeriod(week: ResourceSessions, time: number): { taught: Linear; duty: Linear } {
    const { model } = this;
    const { key, teacher, mayOverlap, assignable } = this.problem.resources[week.resource];
    const name = `${key}_${this.starts.nameOf(time)}`;
    const covering = week.covering.get(time) ?? [];
    const isTaken = !mayOverlap && covering.includes(ONE);
    const parts = [...covering, isTaken ? ZERO : week.reserve.at(time, name)];
    const lessons =
      mayOverlap && assignable === undefined ? model.any(`busy_${name}`, parts, true) : total(parts);
    const taught = this.taughtAt(week, time, lessons, name);
    if (taught !== lessons) model.equal(`occupancy_${name}`, lessons, taught);
    const mayHaveDuty = teacher !== undefined && this.dutyTimes.has(time);
    const duty = mayHaveDuty ? this.dutyAt(teacher, time, taught, name) : ZERO;
    model.limit(`clash_${name}`, total([taught, duty]), 1);
    return { taught, duty };
  }

  /** The constant 1 where a lesson is certain, a variable where HiGHS should branch on it, and otherwise the sum itself. */
  private taughtAt(
    { resource, hasRulesOnDays, reserve }: ResourceSessions,
    time: number,
    lessons: Linear,
    name: string,
  ): Linear {
    const filled = reserve.accountsForAll ? this.outline.filled[resource] : undefined;
    if (this.scope.coreTimeForm && this.isCoreTime(resource, time)) return ONE;
    if (filled && includesTime(filled, time)) return ONE;
    if (!hasRulesOnDays) return lessons;
    if (lessons.constant > 0) return ONE;
    const isFlat = this.scope.isFlat === true || this.problem.resources[resource].kind === 'teacher';
    const isSum = lessons.variables.length > 1 || reserve.mayTake(time);
    return isSum && !isFlat ? this.model.integer(`taught_${name}`) : lessons;
  }

  private isCoreTime(resource: number, time: number): boolean {
    const core = this.patternsOf
      .get(resource)
      ?.find((pattern) => pattern.rule === 'coreTime' && isHard(pattern))?.measure;
    return (
      core?.of === 'load' &&
      ((core.periods >> time) & 1) === 1 &&
      !includesTime(this.problem.resources[resource].blocked, time)
    );
  }

  private dutyAt(teacher: number, time: number, taught: Linear, name: string): Linear {
    const { scope, problem } = this;
    // Standby is the same in all kinds of week, and the first has been laid out before the others.
    const known = this.dutyOf.get(`${teacher} ${time}`);
    if (known) return known;
    let onDuty = scope.duties.some((duty) => duty.teacher === teacher && duty.time === time) ? ONE : ZERO;
    if (scope.dutyDays.includes(dayOf(time))) {
      const isAvailable = !isConstant(taught, 1) && !includesTime(problem.resources[teacher].blocked, time);
      onDuty = isAvailable ? this.model.integer(`duty_${name}`) : ZERO;
    }
    if (onDuty !== ZERO) this.duties.push({ teacher, time, onDuty });
    this.dutyOf.set(`${teacher} ${time}`, onDuty);
    return onDuty;
  }
}

import { append, groupBy, range } from '../../../common/collections';
import { isHard, ofKind, type PatternConstraint } from '../../../problem/constraints';
import { extremeOf, periodsOf, type PlacedDuty, type Problem } from '../../../problem/problem';
import { covered, dayOf, includesTime, timeAt, timesIn } from '../../../problem/time';
import { constant, isConstant, type Linear, minus, ONE, times, total, valueOf, ZERO } from './linear';
import type { Model } from './model';
import type { Outline } from './outline';
import { type RoomRows } from './room-rows';
import type { Scope } from './scope';
import type { Starts } from './starts';

/** One resource's day, by period. */
export interface DayVariables {
  taught: Linear[];
  duty: Linear[];
  blocked: number;
}

/** Who is taught or on standby when (the chapter's kb, lb and v), with no one in two places (KlaKoll, LeKoll). */
export class Occupancy {
  /** By resource and day; undefined for a day outside the scope, or a resource that nothing involves. */
  readonly days: (DayVariables | undefined)[][];
  readonly patternsOf: Map<number, PatternConstraint[]>;
  private readonly dutyOf = new Map<string, Linear>();
  private readonly duties: (PlacedDuty & { onDuty: Linear })[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly model: Model,
    private readonly starts: Starts,
    private readonly rooms: RoomRows,
    private readonly scope: Scope,
    private readonly outline: Outline,
  ) {
    this.patternsOf = groupBy(ofKind(problem.constraints, 'pattern'), ({ resource }) => resource);
    const dutyTimes = new Set(ofKind(problem.constraints, 'standby').map(({ time }) => time));
    const ordered = new Set(
      problem.constraints.flatMap((constraint) =>
        constraint.kind === 'edge' || constraint.kind === 'rest' || constraint.kind === 'wholeDays'
          ? constraint.resource
          : [],
      ),
    );
    this.days = problem.resources.map((_, resource) =>
      scope.focus?.has(resource) === false ? [] : this.layOut(resource, dutyTimes, ordered.has(resource)),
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

  private layOut(resource: number, dutyTimes: Set<number>, isOrdered: boolean): (DayVariables | undefined)[] {
    const { problem, model, scope } = this;
    const { kind, key, blocked, sessions, teacher, mayOverlap, room } = problem.resources[resource];
    const groups = this.starts.groupsOf(sessions);
    const pending = groups.filter(({ role }) => role.is === 'pending');
    const uncertain = groups.filter(({ leftOut }) => leftOut !== ZERO);
    const kept = kind === 'teacher' ? [] : uncertain;
    const needsVariables = isOrdered || this.patternsOf.has(resource);
    const isFlat = scope.isFlat === true || kind === 'teacher';
    // Until one of its sessions is placed, nothing that the model decides bears on a resource.
    if (pending.length > 0 && pending.length === groups.length && scope.dutyDays.length === 0) return [];

    if (mayOverlap && !needsVariables && room === undefined) return [];
    const covering = new Map<number, Linear[]>();
    for (const group of groups) {
      for (const [start, count] of group.at) {
        const attended = room === undefined ? count : this.rooms.held(group, start, [room]);
        for (const offset of range(group.length)) append(covering, start + offset, attended);
      }
    }
    const unblocked = blocked.map((periods) => covered(0, problem.periods) & ~periods);
    const reaches = [
      ...pending.map(({ sessions: [first] }) => this.outline.reaches[first]),
      ...kept.slice(0, 1).map(() => unblocked),
    ];
    const reservable = new Set(needsVariables ? reaches.flatMap(timesIn) : []);
    const isAccountedFor = needsVariables
      ? kept === uncertain || uncertain.length === 0
      : pending.length + uncertain.length === 0;
    const filled = isAccountedFor ? this.outline.filled[resource] : undefined;
    const reserves: Linear[] = [];
    const days = range(problem.days).map((day) => {
      if (!scope.days.includes(day)) return undefined;
      const variables: DayVariables = { taught: [], duty: [], blocked: blocked[day] };
      for (const period of range(problem.periods)) {
        const time = timeAt(day, period);
        const name = `${key}_${this.starts.nameOf(time)}`;
        const isTaken = !mayOverlap && covering.get(time)?.includes(ONE);
        const reserve = reservable.has(time) && !isTaken ? model.real(`reserve_${name}`) : ZERO;
        reserves.push(reserve);
        const parts = [...(covering.get(time) ?? []), reserve];
        const lessons =
          mayOverlap && room === undefined ? model.any(`busy_${name}`, parts, true) : total(parts);
        let taught = lessons;
        if (scope.coreTimeForm && this.isCoreTime(resource, time)) taught = ONE;
        else if (filled && includesTime(filled, time)) taught = ONE;
        else if (needsVariables && lessons.constant > 0) taught = ONE;
        else if (needsVariables && !isFlat && (lessons.variables.length > 1 || reservable.has(time)))
          taught = model.integer(`taught_${name}`);
        if (taught !== lessons) model.equal(`occupancy_${name}`, lessons, taught);
        const duty =
          teacher !== undefined && dutyTimes.has(time) ? this.dutyAt(teacher, time, taught, name) : ZERO;
        model.limit(`clash_${name}`, total([taught, duty]), 1);
        variables.taught.push(taught);
        variables.duty.push(duty);
      }
      return variables;
    });
    if (reservable.size > 0) {
      const later = pending.flatMap((group) => group.sessions);
      const most = extremeOf(problem, later, (session) => problem.sessions[session].length, Math.max);
      const least = periodsOf(problem, later);
      const forLater = minus(total(reserves), ...kept.map(({ leftOut, length }) => times(length, leftOut)));
      if (!mayOverlap && least === most) model.equal(`reserve_${key}`, forLater, constant(most));
      else {
        if (!mayOverlap) model.demand(`reserve_${key}`, forLater, least);
        model.limit(`reserve_${key}`, forLater, most);
      }
    }
    return days;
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

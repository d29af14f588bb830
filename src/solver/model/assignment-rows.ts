import { append, groupBy, range, unique } from '../../common/collections';
import { constant, isConstant, type Linear, ONE, total, valueOf, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import { ofKind } from '../../problem/constraints';
import type { Need, Problem } from '../../problem/problem';
import { includesTime } from '../../problem/time';
import { alikeWeeks, haveCommonWeek, joinWeeks, weeksHolding } from '../../problem/weeks';
import { hasRoomsAnyway } from './outline';
import type { SessionGroup, Starts } from './starts';

/** Where rooms run short in spite of these rows, they get variables. */
const MOST_UNIONS = 40;

/** For each need of a session, a variable for each candidate. */
type Choices = Map<number, Linear>[];

/**
 * Rooms enter as capacities (RgKap) and are assigned afterwards. Sessions whose rooms bear on a rule or
 * a price, or that use rooms for which assignment has failed, get a variable for each room instead.
 * Teachers who are picked always have variables.
 */
export class AssignmentRows {
  private readonly choices = new Map<SessionGroup, Map<number, Choices>>();
  /** By assignable and time, the kinds of week in which a fixed session holds it. */
  private readonly kept: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly model: Model,
    private readonly starts: Starts,
    exactRooms: number[],
  ) {
    this.kept = problem.assignables.map(() => []);
    for (const { treatment, length, sessions } of starts.groups) {
      if (treatment.is !== 'fixed') continue;
      for (const assignable of treatment.assigned ?? [])
        for (let time = treatment.start; time < treatment.start + length; time++)
          this.kept[assignable][time] = joinWeeks(
            this.kept[assignable][time] ?? 0,
            weeksHolding(problem.sessions[sessions[0]], assignable),
          );
    }
    const groups = starts.groups.filter((group) => group.at.size > 0 && !keptAssignment(group));
    const pinned = ofKind(problem.constraints, 'pin').flatMap(({ sessions, rooms, roomCount, price }) =>
      price === 0
        ? []
        : starts.groupsOf(sessions).filter(({ needs }) => !hasRoomsAnyway(needs, rooms, roomCount)),
    );
    const travelling = new Set(
      ofKind(problem.constraints, 'travel').flatMap(({ resource }) => problem.resources[resource].sessions),
    );
    const changing = ofKind(problem.constraints, 'roomChanges').flatMap(({ resource }) =>
      starts.groupsOf(problem.resources[resource].sessions),
    );
    const sharing = ofKind(problem.constraints, 'assignment').flatMap(({ sessions }) =>
      starts.groupsOf(sessions),
    );
    const staffed = groups.filter(({ needs }) => needs.some(({ teacher }) => teacher));
    const named = new Set([...pinned, ...changing, ...sharing, ...staffed]);
    for (const group of groups) {
      const choosesBuilding =
        travelling.has(group.sessions[0]) && group.needs.some((need) => this.buildingsOf(need).length > 1);
      const isCrowded = group.needs.some((need) =>
        need.candidates.some((assignable) => exactRooms.includes(assignable)),
      );
      if (named.has(group) || choosesBuilding || isCrowded)
        this.choices.set(
          group,
          new Map([...group.at].map(([time, count]) => [time, this.choose(group, time, count)])),
        );
    }
    const masks = unique(starts.groups.flatMap(({ needs }) => needs.map(({ weeks }) => weeks)));
    for (const weeks of alikeWeeks(problem.school, masks)) this.addCapacities(groups, weeks);
  }

  /** How many of these assignables a group's sessions at a time have. */
  held(group: SessionGroup, time: number, rooms: number[]): Linear {
    const kept = group.at.has(time) && keptAssignment(group);
    if (kept) return constant(kept.filter((assignable) => rooms.includes(assignable)).length);
    return total(
      (this.choices.get(group)?.get(time) ?? []).flatMap((byAssignable) =>
        rooms.map((assignable) => byAssignable.get(assignable) ?? ZERO),
      ),
    );
  }

  /** Whether a group's session at a time is in a room, or in a building. */
  isAt(group: SessionGroup, time: number, kind: 'room' | 'building', place: number): Linear {
    return kind === 'room'
      ? this.held(group, time, [place])
      : this.isIn(group, time, (building) => building === place);
  }

  /** Whether a group's session at a time has a room in a building that fits. */
  isIn(group: SessionGroup, time: number, fits: (building: number) => boolean): Linear {
    const isFitting = (assignable: number): boolean => {
      const { building } = this.problem.assignables[assignable];
      return building !== undefined && fits(building);
    };
    if (!group.at.has(time)) return ZERO;
    const kept = keptAssignment(group);
    if (kept) return kept.some(isFitting) ? ONE : ZERO;
    const choices = this.choices.get(group)?.get(time);
    if (!choices)
      return group.needs.some((need) => !need.optional && need.candidates.some(isFitting))
        ? (group.at.get(time) ?? ZERO)
        : ZERO;
    return this.model.any(
      'building',
      choices.map((byAssignable) =>
        total([...byAssignable].flatMap(([assignable, chosen]) => (isFitting(assignable) ? chosen : []))),
      ),
    );
  }

  /** The assignables of the sessions that keep theirs, or have variables for them. */
  read(solution: Float64Array, starts: number[]): (number[] | undefined)[] {
    const rooms: (number[] | undefined)[] = starts.map((_, session) =>
      keptAssignment(this.starts.groupOf(session)),
    );
    for (const [group, byTime] of this.choices) {
      for (const [time, sessions] of groupBy(group.sessions, (session) => starts[session])) {
        const chosen = byTime
          .get(time)
          ?.map((byAssignable) =>
            [...byAssignable].flatMap(([assignable, variable]) =>
              valueOf(variable, solution) > 0.5 ? assignable : [],
            ),
          );
        sessions.forEach(
          (session, index) => (rooms[session] = chosen?.flatMap((taken) => taken.at(index) ?? [])),
        );
      }
    }
    return rooms;
  }

  private buildingsOf(need: Need): (number | undefined)[] {
    return unique([
      ...need.candidates.map((assignable) => this.problem.assignables[assignable].building),
      ...(need.optional ? [undefined] : []),
    ]);
  }

  private isOpen(assignable: number, time: number, weeks: number): boolean {
    return (
      !includesTime(this.problem.assignables[assignable].blocked, time) &&
      !haveCommonWeek(this.kept[assignable][time] ?? 0, weeks)
    );
  }

  private choose({ needs, length, name }: SessionGroup, time: number, count: Linear): Choices {
    const { problem, model } = this;
    return needs.map((need) => {
      const open = need.candidates.filter((assignable) =>
        range(length).every((offset) => this.isOpen(assignable, time + offset, need.weeks)),
      );
      if (open.length === 1 && !need.optional) return new Map([[open[0], count]]);
      const byAssignable = new Map(
        open.map((assignable) => [
          assignable,
          model.integer(`room_${name}_${this.starts.nameOf(time)}_${problem.assignables[assignable].key}`),
        ]),
      );
      if (need.optional) model.atMost(`rooms_${name}`, total([...byAssignable.values()]), count);
      else model.equal(`rooms_${name}`, total([...byAssignable.values()]), count);
      return byAssignable;
    });
  }

  /** For each set of rooms that some need has, and each union of overlapping ones: those who cannot go elsewhere must fit into it. */
  private addCapacities(groups: SessionGroup[], weeks: number): void {
    const { problem, model, starts } = this;
    const pools = new Map<string, { rooms: number[]; uses: Map<number, Linear[]> }>();
    const use = (rooms: number[], start: number, length: number, count: Linear): void => {
      const pool = pools.get(rooms.join()) ?? { rooms, uses: new Map<number, Linear[]>() };
      pools.set(rooms.join(), pool);
      for (const offset of range(length)) append(pool.uses, start + offset, count);
    };
    for (const group of groups) {
      for (const [time, count] of group.at) {
        const choices = this.choices.get(group)?.get(time);
        group.needs.forEach((need, index) => {
          if (!haveCommonWeek(need.weeks, weeks)) return;
          if (choices)
            for (const [assignable, chosen] of choices[index]) use([assignable], time, group.length, chosen);
          else if (!need.optional) use(need.candidates, time, group.length, count);
        });
      }
    }
    for (const rooms of withUnions([...pools.values()].map((pool) => pool.rooms))) {
      const within = [...pools.values()].filter((pool) =>
        pool.rooms.every((assignable) => rooms.includes(assignable)),
      );
      for (const time of unique(within.flatMap(({ uses }) => [...uses.keys()]))) {
        const used = total(within.flatMap((pool) => pool.uses.get(time) ?? []));
        const available = constant(rooms.filter((assignable) => this.isOpen(assignable, time, weeks)).length);
        if (!isConstant(used, 0))
          model.atMost(
            `capacity_${problem.assignables.at(rooms[0])?.key}_${starts.nameOf(time)}`,
            used,
            available,
          );
      }
    }
  }
}

function keptAssignment({ treatment }: SessionGroup): number[] | undefined {
  return treatment.is === 'fixed' ? treatment.assigned : undefined;
}

/** Some sets of rooms, and the unions of those that overlap, up to MOST_UNIONS. */
function withUnions(sets: number[][]): number[][] {
  const keyOf = (rooms: number[]): string => rooms.toSorted((a, b) => a - b).join();
  const all = new Map(sets.map((rooms) => [keyOf(rooms), rooms]));
  const several = sets.filter(({ length }) => length > 1);
  const most = all.size + MOST_UNIONS;
  // The loop also visits what it adds.
  for (const first of all.values())
    for (const second of first.length > 1 ? several : []) {
      if (all.size >= most || !first.some((assignable) => second.includes(assignable))) continue;
      const union = unique([...first, ...second]);
      if (!all.has(keyOf(union))) all.set(keyOf(union), union);
    }
  return [...all.values()];
}

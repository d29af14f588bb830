import { append, groupBy, range, unique } from '../../../common/collections';
import { ofKind } from '../../../problem/constraints';
import type { Problem, RoomNeed } from '../../../problem/problem';
import { includesTime } from '../../../problem/time';
import { alikeWeeks, weeksInRoom, haveCommonWeek, joinWeeks } from '../../../problem/weeks';
import { constant, isConstant, type Linear, ONE, total, valueOf, ZERO } from './linear';
import type { Model } from './model';
import { hasRoomsAnyway } from './outline';
import type { Group, Starts } from './starts';

/** Where rooms run short in spite of these rows, they get variables. */
const MOST_UNIONS = 40;

/** For each need of a session, a variable for each room that could serve it. */
type Choices = Map<number, Linear>[];

/**
 * Rooms enter as capacities (RgKap) and are assigned afterwards. Sessions whose rooms bear on a rule or
 * a price, or that use rooms for which assignment has failed, get a variable for each room instead.
 */
export class RoomRows {
  private readonly choices = new Map<Group, Map<number, Choices>>();
  /** By room and time, the kinds of week in which a session has it that keeps its rooms. */
  private readonly kept: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly model: Model,
    private readonly starts: Starts,
    exactRooms: number[],
  ) {
    this.kept = problem.rooms.map(() => []);
    for (const { role, length, sessions } of starts.groups) {
      if (role.is !== 'fixed') continue;
      for (const room of role.rooms ?? [])
        for (let time = role.start; time < role.start + length; time++)
          this.kept[room][time] = joinWeeks(
            this.kept[room][time] ?? 0,
            weeksInRoom(problem.sessions[sessions[0]], room),
          );
    }
    const groups = starts.groups.filter((group) => group.at.size > 0 && !keptRooms(group));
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
    const sharing = ofKind(problem.constraints, 'roomUse').flatMap(({ sessions }) =>
      starts.groupsOf(sessions),
    );
    const staffed = groups.filter(({ needs }) => needs.some(({ teacher }) => teacher));
    const named = new Set([...pinned, ...changing, ...sharing, ...staffed]);
    for (const group of groups) {
      const choosesBuilding =
        travelling.has(group.sessions[0]) && group.needs.some((need) => this.buildingsOf(need).length > 1);
      const isCrowded = group.needs.some((need) => need.rooms.some((room) => exactRooms.includes(room)));
      if (named.has(group) || choosesBuilding || isCrowded)
        this.choices.set(
          group,
          new Map([...group.at].map(([time, count]) => [time, this.choose(group, time, count)])),
        );
    }
    const masks = unique(starts.groups.flatMap(({ needs }) => needs.map(({ weeks }) => weeks)));
    for (const weeks of alikeWeeks(problem.school, masks)) this.addCapacities(groups, weeks);
  }

  /** How many of these rooms a group's sessions at a time have. */
  held(group: Group, time: number, rooms: number[]): Linear {
    const kept = group.at.has(time) && keptRooms(group);
    if (kept) return constant(kept.filter((room) => rooms.includes(room)).length);
    return total(
      (this.choices.get(group)?.get(time) ?? []).flatMap((byRoom) =>
        rooms.map((room) => byRoom.get(room) ?? ZERO),
      ),
    );
  }

  /** Whether a group's session at a time is in a room, or in a building. */
  isAt(group: Group, time: number, kind: 'room' | 'building', place: number): Linear {
    return kind === 'room'
      ? this.held(group, time, [place])
      : this.isIn(group, time, (building) => building === place);
  }

  /** Whether a group's session at a time has a room in a building that fits. */
  isIn(group: Group, time: number, fits: (building: number) => boolean): Linear {
    const isFitting = (room: number): boolean => {
      const { building } = this.problem.rooms[room];
      return building !== undefined && fits(building);
    };
    if (!group.at.has(time)) return ZERO;
    const kept = keptRooms(group);
    if (kept) return kept.some(isFitting) ? ONE : ZERO;
    const choices = this.choices.get(group)?.get(time);
    if (!choices)
      return group.needs.some((need) => !need.optional && need.rooms.some(isFitting))
        ? (group.at.get(time) ?? ZERO)
        : ZERO;
    return this.model.any(
      'building',
      choices.map((byRoom) =>
        total([...byRoom].flatMap(([room, chosen]) => (isFitting(room) ? chosen : []))),
      ),
    );
  }

  /** The rooms of the sessions that keep theirs, or have variables for them. */
  read(solution: Float64Array, starts: number[]): (number[] | undefined)[] {
    const rooms: (number[] | undefined)[] = starts.map((_, session) =>
      keptRooms(this.starts.groupOf(session)),
    );
    for (const [group, byTime] of this.choices) {
      for (const [time, sessions] of groupBy(group.sessions, (session) => starts[session])) {
        const chosen = byTime
          .get(time)
          ?.map((byRoom) =>
            [...byRoom].flatMap(([room, variable]) => (valueOf(variable, solution) > 0.5 ? room : [])),
          );
        sessions.forEach(
          (session, index) => (rooms[session] = chosen?.flatMap((taken) => taken.at(index) ?? [])),
        );
      }
    }
    return rooms;
  }

  private buildingsOf(need: RoomNeed): (number | undefined)[] {
    return unique([
      ...need.rooms.map((room) => this.problem.rooms[room].building),
      ...(need.optional ? [undefined] : []),
    ]);
  }

  private isOpen(room: number, time: number, weeks: number): boolean {
    return (
      !includesTime(this.problem.rooms[room].blocked, time) &&
      !haveCommonWeek(this.kept[room][time] ?? 0, weeks)
    );
  }

  private choose({ needs, length, name }: Group, time: number, count: Linear): Choices {
    const { problem, model } = this;
    return needs.map((need) => {
      const open = need.rooms.filter((room) =>
        range(length).every((offset) => this.isOpen(room, time + offset, need.weeks)),
      );
      if (open.length === 1 && !need.optional) return new Map([[open[0], count]]);
      const byRoom = new Map(
        open.map((room) => [
          room,
          model.integer(`room_${name}_${this.starts.nameOf(time)}_${problem.rooms[room].key}`),
        ]),
      );
      if (need.optional) model.atMost(`rooms_${name}`, total([...byRoom.values()]), count);
      else model.equal(`rooms_${name}`, total([...byRoom.values()]), count);
      return byRoom;
    });
  }

  /** For each set of rooms that some need has, and each union of overlapping ones: those who cannot go elsewhere must fit into it. */
  private addCapacities(groups: Group[], weeks: number): void {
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
          if (choices) for (const [room, chosen] of choices[index]) use([room], time, group.length, chosen);
          else if (!need.optional) use(need.rooms, time, group.length, count);
        });
      }
    }
    for (const rooms of withUnions([...pools.values()].map((pool) => pool.rooms))) {
      const within = [...pools.values()].filter((pool) => pool.rooms.every((room) => rooms.includes(room)));
      for (const time of unique(within.flatMap(({ uses }) => [...uses.keys()]))) {
        const used = total(within.flatMap((pool) => pool.uses.get(time) ?? []));
        const available = constant(rooms.filter((room) => this.isOpen(room, time, weeks)).length);
        if (!isConstant(used, 0))
          model.atMost(`capacity_${problem.rooms.at(rooms[0])?.key}_${starts.nameOf(time)}`, used, available);
      }
    }
  }
}

function keptRooms({ role }: Group): number[] | undefined {
  return role.is === 'fixed' ? role.rooms : undefined;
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
      if (all.size >= most || !first.some((room) => second.includes(room))) continue;
      const union = unique([...first, ...second]);
      if (!all.has(keyOf(union))) all.set(keyOf(union), union);
    }
  return [...all.values()];
}

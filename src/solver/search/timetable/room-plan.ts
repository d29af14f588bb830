import { append, range } from '../../../common/collections';
import { ofKind } from '../../../problem/constraints';
import { covered, dayOf, UNPLACED } from '../../../problem/time';
import { firstWeek, weeksIn } from '../../../problem/weeks';
import { NONE, type State } from './state';
import { Undoable } from './undoable';

/** How many other sessions in a row may change room to make way for one. */
const RELOCATION_DEPTH = 3;

/** Which real room serves each room need. No room is ever given twice, or while it is blocked. */
export class RoomPlan {
  readonly needsOf: number[][];
  readonly sessionOf: number[] = [];
  /** Each need's rooms, in the order in which it tries them. */
  readonly candidatesOf: number[][] = [];
  readonly isOptional: boolean[] = [];
  /** By need, those whose room it tries first, since a rule wants them to have the same. */
  readonly partnersOf: number[][] = [];
  readonly picksTeacher: boolean[] = [];
  /** By need: whether a rule cares which room it has, so that it keeps its room where it can when it moves. */
  readonly isAttached: boolean[] = [];
  /** By room, the resources of the teacher that it stands for. */
  readonly teachersOf: number[][];
  /** By need, the kinds of week in which it takes its room. */
  readonly weeksOf: number[][] = [];
  /** A row is one room in one kind of week: `room * weeks + week`. */
  readonly weeks: number;
  readonly blocked: Int32Array;

  readonly roomOf: Undoable;
  /** Masks of blocked or taken periods, at `row * days + day`. */
  readonly unavailable: Undoable;
  /** The need at `row * times + time`, or NONE. */
  readonly holder: Undoable;

  /** Needs with the same rooms have the same pool. */
  private readonly poolOf: number[] = [];
  private readonly visited: Int32Array;
  private visit = 0;
  /** By need, the room that it had before the change at hand. */
  private readonly formerRoom: Int32Array;

  constructor(private readonly state: State) {
    const { problem, domains, times } = state;
    const wished = new Map<number, number[]>();
    for (const pin of ofKind(problem.constraints, 'pin')) {
      for (const session of pin.sessions) for (const room of pin.rooms) append(wished, session, room);
    }
    const pools = new Map<string, number>();
    this.needsOf = domains.map(({ needs }, session) =>
      needs.map(({ rooms, optional, wanted, weeks, teacher }) => {
        const pool = `${weeks} ${rooms.join()}`;
        if (!pools.has(pool)) pools.set(pool, pools.size);
        this.poolOf.push(pools.get(pool) ?? 0);
        // Each class starts at a room of its own, so that it mostly stays in one.
        const offset = state.resourcesOf[session].at(-1) ?? 0;
        const wishes = wished.get(session) ?? [];
        const rank = (room: number): number =>
          wishes.filter((wish) => wish === room).length + (wanted?.includes(room) ? wishes.length : 0);
        const rotated = range(rooms.length).map((index) => rooms[(index + offset) % rooms.length]);
        this.candidatesOf.push(wished.has(session) ? rotated.sort((a, b) => rank(b) - rank(a)) : rotated);
        this.isOptional.push(optional);
        this.partnersOf.push([]);
        this.picksTeacher.push(teacher === 'picked');
        this.isAttached.push(teacher === 'picked');
        this.weeksOf.push(weeksIn(weeks));
        return this.sessionOf.push(session) - 1;
      }),
    );
    this.blocked = Int32Array.from(problem.rooms.flatMap(({ blocked }) => blocked));
    this.roomOf = new Undoable(this.sessionOf.length, NONE);
    this.weeks = problem.weekShares.length;
    this.unavailable = new Undoable(this.blocked.length * this.weeks);
    this.unavailable.values.set(
      problem.rooms.flatMap(({ blocked }) => problem.weekShares.flatMap(() => blocked)),
    );
    this.holder = new Undoable(problem.rooms.length * this.weeks * times, NONE);
    this.visited = new Int32Array(problem.rooms.length);
    this.formerRoom = new Int32Array(this.sessionOf.length).fill(NONE);
    this.teachersOf = problem.rooms.map(({ teacher }, room) =>
      teacher === undefined
        ? []
        : problem.resourcesOfTeacher[teacher].filter((own) => problem.resources[own].room === room),
    );
  }

  /** Frees the rooms that a session has held since `start`. */
  vacate(session: number, start: number): void {
    const needs = this.needsOf[session];
    for (let index = 0; index < needs.length; index++) {
      this.formerRoom[needs[index]] = this.roomOf.values[needs[index]];
      this.release(needs[index], start);
    }
  }

  /** Finds rooms for a placed session's open needs, as far as there are any. False if one that it must have is missing. */
  furnish(session: number, optionalToo = true): boolean {
    const needs = this.needsOf[session];
    let hasAll = true;
    for (let index = 0; index < needs.length; index++) {
      const need = needs[index];
      if (this.roomOf.values[need] !== NONE || (this.isOptional[need] && !optionalToo)) continue;
      this.visit = (this.visit + 1) & 0x3fffffff;
      if (!this.seat(need, RELOCATION_DEPTH) && !this.isOptional[need]) hasAll = false;
    }
    return hasAll;
  }

  /** Gives those of the needs that are placed this room, or NONE. Whoever held the room looks for another. */
  assign(needs: number[], room: number): boolean {
    const { state } = this;
    for (const need of needs) {
      const session = this.sessionOf[need];
      const start = state.start.values[session];
      if (start === UNPLACED) continue;
      const length = state.lengthOf[session];
      if (room !== NONE && (this.blocked[room * state.days + dayOf(start)] & covered(start, length)) !== 0)
        return false;
      this.release(need, start);
      if (room === NONE) continue;
      for (const week of this.weeksOf[need]) {
        for (let time = start; time < start + length; time++) {
          const other = this.holderOf(room, week, time);
          if (other !== NONE) this.release(other, state.start.values[this.sessionOf[other]]);
        }
      }
      this.take(need, room);
    }
    return true;
  }

  /** Finds rooms for those who have lost theirs, but no optional ones for the sessions of these needs. */
  furnishDisplaced(needs: number[]): void {
    for (let entry = 0; entry < this.roomOf.changes; entry++) {
      const displaced = this.roomOf.changed[entry];
      this.formerRoom[displaced] = NONE;
      this.furnish(this.sessionOf[displaced], !needs.includes(displaced));
    }
  }

  holderOf(room: number, week: number, time: number): number {
    return this.holder.values[(room * this.weeks + week) * this.state.times + time];
  }

  take(need: number, room: number): void {
    this.mark(need, room, this.state.start.values[this.sessionOf[need]], need);
    this.roomOf.set(need, room);
  }

  private release(need: number, start: number): void {
    const room = this.roomOf.values[need];
    if (room === NONE) return;
    this.mark(need, room, start, NONE);
    this.roomOf.set(need, NONE);
  }

  private mark(need: number, room: number, start: number, holder: number): void {
    const { days, times, lengthOf } = this.state;
    const length = lengthOf[this.sessionOf[need]];
    const weeks = this.weeksOf[need];
    for (let index = 0; index < weeks.length; index++) {
      const row = room * this.weeks + weeks[index];
      const cell = row * days + dayOf(start);
      this.unavailable.set(cell, this.unavailable.values[cell] ^ covered(start, length));
      for (let time = start; time < start + length; time++) this.holder.set(row * times + time, holder);
    }
    const teachers = this.teachersOf[room];
    for (let index = 0; index < teachers.length; index++) {
      const { taught, problem } = this.state;
      const cell = teachers[index] * days + dayOf(start);
      if (weeks.includes(firstWeek(problem.resources[teachers[index]].weeks)))
        taught.set(cell, taught.values[cell] ^ covered(start, length));
    }
  }

  /** Takes a free room, or one whose holder can move on to another. Changes nothing if it fails. */
  private seat(need: number, depth: number): boolean {
    const { days, start: starts, lengthOf } = this.state;
    const start = starts.values[this.sessionOf[need]];
    const length = lengthOf[this.sessionOf[need]];
    const day = dayOf(start);
    const periods = covered(start, length);
    const rooms = this.candidatesOf[need];
    const weeks = this.weeksOf[need];
    if (this.isAttached[need] && this.takeFamiliar(need, day, periods)) return true;
    for (let index = 0; index < rooms.length; index++)
      if (this.takeIfFree(need, rooms[index], day, periods)) return true;
    for (let index = 0; depth > 0 && index < rooms.length; index++) {
      const room = rooms[index];
      if (this.visited[room] === this.visit || (this.blocked[room * days + day] & periods) !== 0) continue;
      const other = this.onlyHolder(room, weeks, start, length);
      if (other === NONE) continue;
      const otherStart = starts.values[this.sessionOf[other]];
      // With the same rooms to choose from at the same time, the holder would fare no better.
      const alike = otherStart === start && lengthOf[this.sessionOf[other]] >= length;
      const yields = this.isOptional[other] && !this.isOptional[need];
      if (alike && this.poolOf[other] === this.poolOf[need] && !yields) continue;
      this.visited[room] = this.visit;
      this.release(other, otherStart);
      this.take(need, room);
      if (this.seat(other, depth - 1) || yields) return true;
      this.release(need, start);
      this.take(other, room);
    }
    return false;
  }

  /** Takes the room that the need had, or else one that a partner has or had. */
  private takeFamiliar(need: number, day: number, periods: number): boolean {
    const { formerRoom, roomOf } = this;
    const partners = this.partnersOf[need];
    if (formerRoom[need] !== NONE && this.takeIfFree(need, formerRoom[need], day, periods)) return true;
    for (let index = 0, tried = formerRoom[need]; index < partners.length; index++) {
      const held = roomOf.values[partners[index]];
      const room = held === NONE ? formerRoom[partners[index]] : held;
      if (room === NONE || room === tried) continue;
      tried = room;
      if (this.candidatesOf[need].includes(room) && this.takeIfFree(need, room, day, periods)) return true;
    }
    return false;
  }

  private takeIfFree(need: number, room: number, day: number, periods: number): boolean {
    const weeks = this.weeksOf[need];
    for (let week = 0; week < weeks.length; week++)
      if (
        (this.unavailable.values[(room * this.weeks + weeks[week]) * this.state.days + day] & periods) !==
        0
      )
        return false;
    this.take(need, room);
    return true;
  }

  private onlyHolder(room: number, weeks: number[], start: number, length: number): number {
    let found = NONE;
    for (let index = 0; index < weeks.length; index++) {
      for (let time = start; time < start + length; time++) {
        const holder = this.holderOf(room, weeks[index], time);
        if (holder !== NONE && found !== NONE && holder !== found) return NONE;
        if (holder !== NONE) found = holder;
      }
    }
    return found;
  }
}

import { range } from '../../common/collections';
import { type Random } from '../../common/random';
import { dayOf } from '../../problem/time';
import { type RatedTimetable } from './timetable/rated-timetable';
import { NONE } from './timetable/state';

/** Thinks of changes that give sessions other teachers, or one room, at their times. Each method tries one and returns its rating. */
export class Staffing {
  readonly isUsed: boolean;
  /** Whether any session should keep its teacher or room when it moves. */
  readonly hasBonds: boolean;
  private readonly picking: number[];
  /** By room, the needs for which its teacher can be picked. */
  private readonly needsFor: number[][];

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly random: Random,
  ) {
    const { picksTeacher, candidatesOf } = timetable.rooms;
    this.picking = range(picksTeacher.length).filter(
      (need) => picksTeacher[need] && candidatesOf[need].length > 1,
    );
    this.isUsed = this.picking.length > 0;
    this.hasBonds = this.isUsed || timetable.rooms.partnersOf.some(({ length }) => length > 0);
    this.needsFor = timetable.problem.rooms.map(() => []);
    for (const need of this.picking) for (const room of candidatesOf[need]) this.needsFor[room].push(need);
  }

  anywhere(): number {
    return this.restaff(this.random.pick(this.picking));
  }

  /** Takes a lesson from a teacher, on a day unless that is NONE, or gives them one. */
  around(resource: number, day: number): number {
    const { rooms, state, problem } = this.timetable;
    const { room = NONE } = problem.resources[resource];
    const needs = this.needsFor[room];
    const own = needs.filter(
      (need) =>
        rooms.roomOf.values[need] === room &&
        (day === NONE || dayOf(state.start.values[rooms.sessionOf[need]]) === day),
    );
    if (own.length > 0 && this.random.chance(0.8)) return this.restaff(this.random.pick(own));
    return needs.length > 0 ? this.restaff(this.random.pick(needs), room) : Infinity;
  }

  /** Gives one of a session's rooms or teachers to all that should have the same. */
  unite(session: number): number {
    const { random, timetable } = this;
    const { needsOf, partnersOf, roomOf, candidatesOf } = timetable.rooms;
    if (needsOf[session].length === 0) return Infinity;
    const need = random.pick(needsOf[session]);
    if (partnersOf[need].length === 0 || random.chance(0.3)) return this.restaff(need);
    const room = roomOf.values[random.pick(partnersOf[need])];
    return candidatesOf[need].includes(room) ? this.restaff(need, room) : Infinity;
  }

  /** A workload is seldom open for more, so the new teacher mostly hands the former one a lesson in exchange. */
  restaff(need: number, wanted = NONE): number {
    const { random, timetable } = this;
    const { roomOf, candidatesOf } = timetable.rooms;
    if (candidatesOf[need].length === 0) return Infinity;
    const former = roomOf.values[need];
    const room = wanted === NONE ? random.pick(candidatesOf[need]) : wanted;
    if (room === former) return Infinity;
    const offers = this.needsFor[room].filter(
      (other) => roomOf.values[other] === room && candidatesOf[other].includes(former),
    );
    const given = offers.length > 0 && random.chance(0.6) ? this.together(random.pick(offers), former) : [];
    return timetable.tryRoom(this.together(need, room), room, given, former);
  }

  /** The need, mostly with those that should have the same room as it and do. */
  private together(need: number, room: number): number[] {
    const { partnersOf, roomOf, candidatesOf } = this.timetable.rooms;
    if (partnersOf[need].length === 0 || this.random.chance(0.3)) return [need];
    return partnersOf[need].filter(
      (other) => roomOf.values[other] === roomOf.values[need] && candidatesOf[other].includes(room),
    );
  }
}

import { UNPLACED } from '../../problem/time';
import type { Move } from './timetable/move';
import type { RatedTimetable } from './timetable/rated-timetable';
import type { RoomPlan } from './timetable/room-plan';
import { NONE, type State } from './timetable/state';

/** Tells a chain who must give way so that a moving session gets its only room, or keeps its picked teacher. */
export class RoomBlockers {
  /** By session, the needs that can have someone in their way. The others just look for another room. */
  readonly needsOf: number[][];
  private readonly state: State;
  private readonly rooms: RoomPlan;

  constructor(
    { state, rooms }: RatedTimetable,
    private readonly move: Move,
  ) {
    [this.state, this.rooms] = [state, rooms];
    this.needsOf = rooms.needsOf.map((needs) =>
      needs.filter((need) => this.hasOneRoom(need) || this.hasBond(need)),
    );
  }

  /** The room that a need should have wherever it goes, or NONE. */
  roomOf(need: number, keepsBonds: boolean): number {
    const { roomOf, partnersOf, candidatesOf, sessionOf } = this.rooms;
    if (this.hasOneRoom(need)) return candidatesOf[need][0];
    if (!keepsBonds) return NONE;
    if (this.state.start.values[sessionOf[need]] !== UNPLACED) return roomOf.values[need];
    for (const partner of partnersOf[need])
      if (candidatesOf[need].includes(roomOf.values[partner])) return roomOf.values[partner];
    return NONE;
  }

  /** A session that holds on to the room in one of the need's weeks and is not yet in the move, or NONE. */
  holderOf(room: number, need: number, time: number): number {
    const { rooms } = this;
    const weeks = rooms.weeksOf[need];
    for (let index = 0; index < weeks.length; index++) {
      const other = rooms.holderOf(room, weeks[index], time);
      if (other === NONE || this.move.has(rooms.sessionOf[other])) continue;
      if (this.hasOneRoom(other) || this.hasBond(other)) return rooms.sessionOf[other];
    }
    return NONE;
  }

  private hasOneRoom(need: number): boolean {
    return this.rooms.candidatesOf[need].length === 1 && !this.rooms.isOptional[need];
  }

  private hasBond(need: number): boolean {
    return this.rooms.picksTeacher[need] || this.rooms.partnersOf[need].length > 0;
  }
}

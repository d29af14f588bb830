import { range, recordOf } from '../../../common/collections';
import { ofKind, type RoomChangesConstraint } from '../../../problem/constraints';
import { placeOfRoom } from '../../../problem/problem';
import { covered, firstPeriod, timeAt } from '../../../problem/time';
import { HARD } from './ledger';
import { type RoomPlan } from './room-plan';
import { NONE, type State } from './state';

interface Bound {
  /** Its term for the week, or for the first day; the other days' follow. */
  firstTerm: number;
  constraint: RoomChangesConstraint;
  /** By room: itself or its building, or NONE. */
  placeOf: Int32Array;
}

/** How often each resource changes room or building. */
export class RoomChangeTerms {
  /** Most schools have no such rule, and their search should not pay for it. */
  readonly isUsed: boolean;
  private readonly boundsOf: Bound[][];

  constructor(
    private readonly state: State,
    private readonly rooms: RoomPlan,
  ) {
    const { problem, ledger, days } = state;
    const constraints = ofKind(problem.constraints, 'roomChanges');
    const places = recordOf(['room', 'building'], (place) =>
      Int32Array.from(problem.rooms, (_, room) => placeOfRoom(problem, place, room) ?? NONE),
    );
    this.isUsed = constraints.length > 0;
    this.boundsOf = problem.resources.map(() => []);
    for (const constraint of constraints) {
      const { resource, per, place } = constraint;
      const { sessions } = problem.resources[resource];
      const firstTerm = ledger.open(
        (per === 'day' ? range(days) : [NONE]).map((day) => ({
          about: 'roomChanges',
          sessions,
          resource,
          day,
        })),
        constraint,
      );

      this.boundsOf[resource].push({ firstTerm, constraint, placeOf: places[place] });
    }
  }

  /** Until the rooms are known, `hasRooms` is false and the best is assumed. */
  update(cell: number, hasRooms: boolean): void {
    const { days, ledger } = this.state;
    const resource = (cell / days) | 0;
    for (const entry of this.boundsOf[resource]) {
      const { per, bound, price = HARD } = entry.constraint;
      const first = per === 'day' ? cell - resource * days : 0;
      const end = per === 'day' ? first + 1 : days;
      let changes = 0;
      for (let day = first; hasRooms && day < end; day++) changes += this.changesOf(entry, day);
      ledger.charge(entry.firstTerm + first, Math.max(0, changes - bound), price);
    }
  }

  private changesOf({ constraint: { resource, within = Infinity }, placeOf }: Bound, day: number): number {
    const { days, times, taught, occupant, lengthOf } = this.state;
    let changes = 0;
    let previous = NONE;
    let previousEnd = 0;
    for (let rest = taught.values[resource * days + day]; rest !== 0;) {
      const period = firstPeriod(rest);
      const session = occupant.values[resource * times + timeAt(day, period)];
      rest &= ~covered(period, lengthOf[session]);
      if (!this.goesBeyond(session, NONE, placeOf)) continue;
      if (
        previous !== NONE &&
        period - previousEnd < within &&
        (this.goesBeyond(session, previous, placeOf) || this.goesBeyond(previous, session, placeOf))
      )
        changes++;
      previous = session;
      previousEnd = period + lengthOf[session];
    }
    return changes;
  }

  /** Whether a session has a place that another, or NONE, has not. */
  private goesBeyond(session: number, other: number, placeOf: Int32Array): boolean {
    const { needsOf, roomOf } = this.rooms;
    for (const need of needsOf[session]) {
      const room = roomOf.values[need];
      if (room === NONE || placeOf[room] === NONE) continue;
      let isShared = false;
      if (other !== NONE)
        for (const own of needsOf[other])
          isShared ||= roomOf.values[own] !== NONE && placeOf[roomOf.values[own]] === placeOf[room];
      if (!isShared) return true;
    }
    return false;
  }
}

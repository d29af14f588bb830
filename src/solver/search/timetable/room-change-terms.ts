import { range } from '../../../common/collections';
import { ofKind } from '../../../problem/constraints';
import { covered, firstPeriod, timeAt } from '../../../problem/time';
import { HARD } from './ledger';
import type { RoomPlan } from './room-plan';
import { NONE, type State } from './state';

interface Bound {
  /** Its term for the first day; the other days' follow. */
  firstTerm: number;
  bound: number;
  price: number;
}

/** How often each resource changes room in a day. */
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
    this.isUsed = constraints.length > 0;
    this.boundsOf = problem.resources.map(() => []);
    for (const { resource, bound, price = HARD } of constraints) {
      const { sessions } = problem.resources[resource];
      const firstTerm = ledger.open(
        range(days).map((day) => ({ about: 'roomChanges', sessions, resource, day })),
      );
      this.boundsOf[resource].push({ firstTerm, bound, price });
    }
  }

  /** Until the rooms are known, `hasRooms` is false and the best is assumed. */
  update(cell: number, hasRooms: boolean): void {
    const { days, ledger } = this.state;
    const resource = (cell / days) | 0;
    const day = cell - resource * days;
    const bounds = this.boundsOf[resource];
    const changes = hasRooms && bounds.length > 0 ? this.changesOf(resource, day) : 0;
    for (const { firstTerm, bound, price } of bounds)
      ledger.charge(firstTerm + day, Math.max(0, changes - bound), price);
  }

  private changesOf(resource: number, day: number): number {
    const { days, times, taught, occupant, lengthOf } = this.state;
    let changes = 0;
    let previous = NONE;
    for (let rest = taught.values[resource * days + day]; rest !== 0;) {
      const period = firstPeriod(rest);
      const session = occupant.values[resource * times + timeAt(day, period)];
      rest &= ~covered(period, lengthOf[session]);
      const held = this.sharedRooms(session, session);
      if (held === 0) continue;
      if (
        previous !== NONE &&
        (this.sharedRooms(previous, session) < held || this.sharedRooms(previous, previous) > held)
      )
        changes++;
      previous = session;
    }
    return changes;
  }

  private sharedRooms(first: number, second: number): number {
    const { needsOf, roomOf } = this.rooms;
    let shared = 0;
    for (const need of needsOf[first]) {
      const room = roomOf.values[need];
      if (room !== NONE) for (const other of needsOf[second]) if (roomOf.values[other] === room) shared++;
    }
    return shared;
  }
}

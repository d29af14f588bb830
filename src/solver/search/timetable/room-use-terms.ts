import { ofKind, type RoomUseConstraint } from '../../../problem/constraints';
import { HARD } from './ledger';
import { type RoomPlan } from './room-plan';
import { NONE, type State } from './state';

interface RoomUseTerm {
  term: number;
  constraint: RoomUseConstraint;
  /** The needs of its sessions that one of its rooms can serve. */
  needs: number[];
  counts: Uint8Array;
}

/** The constraints on which rooms, or teachers, some sessions have in common. */
export class RoomUseTerms {
  readonly isUsed: boolean;
  /** By need. */
  private readonly termsOf: RoomUseTerm[][];
  private readonly seenAt: Float64Array;
  private look = 0;

  constructor(
    private readonly state: State,
    private readonly rooms: RoomPlan,
  ) {
    const { problem, ledger } = state;
    const constraints = ofKind(problem.constraints, 'roomUse');
    this.isUsed = constraints.length > 0;
    this.termsOf = rooms.sessionOf.map(() => []);
    this.seenAt = new Float64Array(problem.rooms.length);
    for (const constraint of constraints) {
      const { sessions } = constraint;
      const counts = new Uint8Array(problem.rooms.length);
      for (const room of constraint.rooms) counts[room] = 1;
      const needs = sessions
        .flatMap((session) => rooms.needsOf[session])
        .filter((need) => rooms.candidatesOf[need].some((room) => counts[room]));
      const term = ledger.open([{ about: 'roomUse', sessions }], constraint);
      for (const need of needs) this.termsOf[need].push({ term, constraint, needs, counts });
      for (const need of needs) rooms.isAttached[need] = true;
      if (constraint.count === 'different') for (const need of needs) rooms.partnersOf[need].push(...needs);
    }
  }

  /** Assumes the best of a session's terms, until `update` knows better. */
  clear(session: number): void {
    for (const need of this.rooms.needsOf[session])
      for (const { term } of this.termsOf[need]) this.state.ledger.set(term, 0, 0);
  }

  /** To be called for a need that has changed its room or its time. */
  update(need: number): void {
    for (const entry of this.termsOf[need]) {
      const { count, bound, price = HARD } = entry.constraint;
      const value = count === 'different' ? this.different(entry) : this.neighbours(entry);
      this.state.ledger.charge(entry.term, Math.max(0, value - bound), price);
    }
  }

  private different({ needs, counts }: RoomUseTerm): number {
    let different = 0;
    this.look++;
    for (const need of needs) {
      const room = this.rooms.roomOf.values[need];
      if (room === NONE || this.seenAt[room] === this.look) continue;
      this.seenAt[room] = this.look;
      different += counts[room];
    }
    return different;
  }

  private neighbours({ constraint: { sessions }, counts }: RoomUseTerm): number {
    const { start, lengthOf } = this.state;
    const roomsOf = (session: number): number[] =>
      this.rooms.needsOf[session]
        .map((need) => this.rooms.roomOf.values[need])
        .filter((room) => room !== NONE && counts[room]);
    let moves = 0;
    for (const first of sessions)
      for (const next of sessions) {
        if (start.values[first] + lengthOf[first] !== start.values[next]) continue;
        const rooms = roomsOf(next);
        if (rooms.length > 0 && roomsOf(first).some((room) => !rooms.includes(room))) moves++;
      }
    return moves;
  }
}

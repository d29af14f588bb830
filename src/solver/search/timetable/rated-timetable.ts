import { range } from '../../../common/collections';
import type { ConstraintKind } from '../../../problem/constraints';
import type { Placement, Problem } from '../../../problem/problem';
import { covered, dayOf, UNPLACED } from '../../../problem/time';
import { type Ledger, UNSET_FRACTION } from './ledger';
import { Move } from './move';
import { MoveTerms } from './move-terms';
import { OrderTerms } from './order-terms';
import { PairTerms } from './pair-terms';
import { PatternTerms } from './pattern-terms';
import { PresenceTerms } from './presence-terms';
import { RestTerms } from './rest-terms';
import { RoomChangeTerms } from './room-change-terms';
import { RoomPlan } from './room-plan';
import { RoomUseTerms } from './room-use-terms';
import { SessionTerms } from './session-terms';
import { placementOf, type Snapshot, snapshotOf } from './snapshot';
import { SpreadTerms } from './spread-terms';
import { StandbyTerms } from './standby-terms';
import { NONE, State } from './state';
import type { Undoable } from './undoable';
import { Overlaps } from './overlaps';
import { WholeDayTerms } from './whole-day-terms';
import { WorkloadTerms } from './workload-terms';

/**
 * A timetable under search, with its cost kept up to date. It never holds a clash or touches a block;
 * all else may be broken. Each `try…` makes a change and rates it, and `commit` or `rollBack` must follow.
 */
export class RatedTimetable {
  readonly state: State;
  readonly ledger: Ledger;
  readonly rooms: RoomPlan;
  readonly standby: StandbyTerms;
  readonly pairs: PairTerms;
  readonly moves: MoveTerms;
  /** A change is rated as its weighted breaches and its cost, times these. */
  breachScale = UNSET_FRACTION;
  costScale = UNSET_FRACTION;
  /** How much it counts that a day which has a price is nearly empty. */
  leanScale = UNSET_FRACTION;
  /** About the number of changes proposed so far: the search's own, repeatable clock. */
  work = 0;

  private readonly sessions: SessionTerms;
  private readonly patterns: PatternTerms;
  private readonly spreads: SpreadTerms;
  private readonly order: OrderTerms;
  private readonly roomChanges: RoomChangeTerms;
  private readonly rest: RestTerms;
  private readonly wholeDays: WholeDayTerms;
  private readonly presence: PresenceTerms;
  private readonly roomUse: RoomUseTerms;
  private readonly workloads: WorkloadTerms;
  /** Picking teachers can mend their days and workloads, so a move's times alone do not tell that it is bad. */
  private readonly picksTeachers: boolean;
  private readonly overlaps: Overlaps;
  private readonly times: Undoable[];
  private readonly places: Undoable[];
  private readonly restoring: Move;
  private hasTouchedPlaces = false;

  constructor(readonly problem: Problem) {
    const state = (this.state = new State(problem));
    this.ledger = state.ledger;
    [this.breachScale, this.costScale, this.leanScale] = [1, 0, 0];
    this.rooms = new RoomPlan(state);
    // A new kind of constraint needs terms here, and a call in `shiftTimes` or `ratePlaces` that updates them.
    const terms = {
      standby: (this.standby = new StandbyTerms(state)),
      starts: (this.sessions = new SessionTerms(state, this.rooms)),
      pin: this.sessions,
      pattern: (this.patterns = new PatternTerms(state)),
      spread: (this.spreads = new SpreadTerms(state)),
      pairs: (this.pairs = new PairTerms(state)),
      edge: (this.order = new OrderTerms(state, this.rooms)),
      travel: this.order,
      roomChanges: (this.roomChanges = new RoomChangeTerms(state, this.rooms)),
      rest: (this.rest = new RestTerms(state)),
      wholeDays: (this.wholeDays = new WholeDayTerms(state)),
      presence: (this.presence = new PresenceTerms(state)),
      roomUse: (this.roomUse = new RoomUseTerms(state, this.rooms)),
      workload: (this.workloads = new WorkloadTerms(state)),
      moves: (this.moves = new MoveTerms(state)),
    } satisfies Record<ConstraintKind, object>;
    this.times = [
      state.start,
      state.taught,
      state.duties,
      terms.moves.away,
      terms.pattern.measures,
      terms.standby.onDuty,
    ];
    this.overlaps = new Overlaps(state);
    if (this.overlaps.isUsed) this.times.push(this.overlaps.counts);
    this.places = [
      state.occupant,
      this.rooms.roomOf,
      this.rooms.unavailable,
      this.rooms.holder,
      this.workloads.totals,
    ];
    this.picksTeachers = problem.rooms.length > problem.school.rooms.length;
    this.restoring = new Move(problem.sessions.length);
    this.ledger.allocate();

    for (const session of range(problem.sessions.length)) {
      this.sessions.updateStart(session);
      this.sessions.updateRooms(session);
      this.presence.update(session, true);
    }
    for (const room of range(problem.rooms.length)) this.workloads.update(room, 0, 0);
    for (const cell of range(state.blocked.length)) {
      this.patterns.update(cell, true);
      this.wholeDays.update(cell);
    }
    for (const time of this.standby.wantedTimes) this.standby.update(time);
    this.moves.update();
    this.commit();
  }

  /** Returns Infinity for a clash, and as soon as the rating is all but sure to exceed `limit`. */
  tryMove(move: Move, limit = Infinity): number {
    // Most moves fail on their times alone, so rooms are only looked for when the rest looks good.
    if (!this.shiftTimes(move) || (this.rating() > limit && !this.picksTeachers)) return Infinity;
    this.shiftPlaces();
    const { start } = this.state;
    for (let entry = 0; entry < start.changes; entry++) {
      const session = start.changed[entry];
      if (start.values[session] === UNPLACED || this.rooms.furnish(session)) continue;
      this.sessions.updateRooms(session);
      if (this.rating() > limit) return Infinity;
    }
    return this.ratePlaces();
  }

  /** Gives some needs another room, or NONE, and perhaps some `others` another in exchange. */
  tryRoom(needs: number[], room: number, others: number[] = [], otherRoom = NONE): number {
    this.hasTouchedPlaces = true;
    if (!this.rooms.assign(needs, room) || !this.rooms.assign(others, otherRoom)) return Infinity;
    this.rooms.furnishDisplaced(needs);
    return this.ratePlaces();
  }

  /** Hands a standby duty from one teacher to another; either may be NONE. */
  tryDuty(time: number, from: number, to: number): number {
    if (to !== NONE && !this.standby.isAvailable(to, time)) return Infinity;
    if (from !== NONE) this.standby.toggle(from * this.state.days + dayOf(time), covered(time, 1));
    if (to !== NONE) this.standby.toggle(to * this.state.days + dayOf(time), covered(time, 1));
    this.rateDuties();
    return this.rating();
  }

  commit(): void {
    for (let index = 0; index < this.times.length; index++) this.times[index].commit();
    for (let index = 0; index < this.places.length; index++) this.places[index].commit();
    this.hasTouchedPlaces = false;
    this.ledger.commit();
  }

  rollBack(): void {
    // Most proposals are given up before they have changed anything.
    if (!this.hasTouchedPlaces && this.state.start.changes + this.state.duties.changes === 0) return;
    for (let index = 0; index < this.times.length; index++) this.times[index].rollBack();
    if (this.hasTouchedPlaces) for (const values of this.places) values.rollBack();
    this.hasTouchedPlaces = false;
    this.ledger.rollBack();
  }

  /** Commits a change whose rating is within the limit, and takes any other back. */
  settle(rating: number, limit: number): boolean {
    const accepted = rating <= limit && rating !== Infinity;
    if (accepted) this.commit();
    else this.rollBack();
    return accepted;
  }

  snapshot(into?: Snapshot): Snapshot {
    const { start, duties } = this.state;
    const rooms = this.rooms.roomOf.values;
    if (!into) return { starts: start.values.slice(), rooms: rooms.slice(), duties: duties.values.slice() };
    into.starts.set(start.values);
    into.rooms.set(rooms);
    into.duties.set(duties.values);
    return into;
  }

  /** Goes back to a snapshot, touching only what differs from it. */
  restore({ starts, rooms, duties }: Snapshot): void {
    const { state } = this;
    const { roomOf, sessionOf } = this.rooms;
    const move = this.restoring.clear();
    for (let session = 0; session < starts.length; session++) {
      if (starts[session] !== state.start.values[session]) move.add(session, starts[session]);
    }
    for (let need = 0; need < rooms.length; need++) {
      const session = sessionOf[need];
      if (rooms[need] !== roomOf.values[need] && !move.has(session)) move.add(session, starts[session]);
    }
    this.shiftTimes(move);
    this.shiftPlaces();
    for (let entry = 0; entry < move.size; entry++) {
      for (const need of this.rooms.needsOf[move.sessions[entry]])
        if (rooms[need] !== NONE) this.rooms.take(need, rooms[need]);
    }
    for (let cell = 0; cell < duties.length; cell++) {
      if (duties[cell] === state.duties.values[cell]) continue;
      this.standby.toggle(cell, duties[cell] ^ state.duties.values[cell]);
    }
    this.rateDuties();
    this.ratePlaces();
    this.commit();
  }

  toPlacement(snapshot = this.snapshot()): Placement {
    return placementOf(this.state, this.rooms, snapshot);
  }

  toSnapshot(placement: Placement): Snapshot {
    return snapshotOf(this.state, this.rooms, placement);
  }

  private rating(): number {
    return (
      this.ledger.weightedChange * this.breachScale +
      (this.ledger.costChange + this.ledger.costLean * this.leanScale) * this.costScale
    );
  }

  private rateDuties(): void {
    const { duties } = this.state;
    for (let entry = 0; entry < duties.changes; entry++) this.patterns.update(duties.changed[entry]);
  }

  /** Moves the sessions in the masks and rates all that depends on times alone. False for a clash. */
  private shiftTimes(move: Move): boolean {
    const { sessions, targets, size } = move;
    const { start, taught, duties, lengthOf, resourcesOf, days } = this.state;
    for (let entry = 0; entry < size; entry++) {
      const session = sessions[entry];
      const from = start.values[session];
      start.set(session, targets[entry]);
      if (from === UNPLACED) continue;
      const periods = covered(from, lengthOf[session]);
      const resources = resourcesOf[session];
      for (let index = 0; index < resources.length; index++) {
        const cell = resources[index] * days + dayOf(from);
        taught.set(cell, taught.values[cell] ^ periods);
      }
    }
    for (let entry = 0; entry < size; entry++) {
      const to = targets[entry];
      if (to === UNPLACED) continue;
      const periods = covered(to, lengthOf[sessions[entry]]);
      const resources = resourcesOf[sessions[entry]];
      for (let index = 0; index < resources.length; index++) {
        const cell = resources[index] * days + dayOf(to);
        if ((taught.values[cell] & periods) !== 0) return false;
        taught.set(cell, taught.values[cell] | periods);
        if ((duties.values[cell] & periods) !== 0) this.standby.toggle(cell, duties.values[cell] & periods);
      }
    }
    if (this.overlaps.isUsed) this.overlaps.update(move);
    this.rateDuties();
    for (let entry = 0; entry < taught.changes; entry++) {
      const cell = taught.changed[entry];
      if (taught.previous[entry] !== taught.values[cell]) this.rateDay(cell);
      if (this.order.isUsed) this.order.update(cell, false);
      if (this.roomChanges.isUsed) this.roomChanges.update(cell, false);
    }
    for (let entry = 0; entry < size; entry++) {
      const session = sessions[entry];
      const hasChangedDay = dayOf(start.previous[entry]) !== dayOf(targets[entry]);
      this.sessions.updateStart(session);
      this.sessions.clearRooms(session);
      if (this.roomUse.isUsed) this.roomUse.clear(session);
      this.pairs.update(session, hasChangedDay);
      this.presence.update(session, hasChangedDay);
      if (hasChangedDay) this.spreads.update(session);
    }
    this.moves.update();
    return true;
  }

  /** Lets the occupants follow the masks, and frees the moved sessions' rooms. */
  private shiftPlaces(): void {
    const { start } = this.state;
    this.hasTouchedPlaces = true;
    for (let entry = 0; entry < start.changes; entry++) {
      if (start.previous[entry] === UNPLACED) continue;
      this.occupy(start.changed[entry], start.previous[entry], NONE);
      this.rooms.vacate(start.changed[entry], start.previous[entry]);
    }
    for (let entry = 0; entry < start.changes; entry++) {
      const session = start.changed[entry];
      if (start.values[session] !== UNPLACED) this.occupy(session, start.values[session], session);
    }
  }

  private occupy(session: number, start: number, occupant: number): void {
    const { state } = this;
    const resources = state.resourcesOf[session];
    for (let index = 0; index < resources.length; index++) {
      const first = resources[index] * state.times + start;
      for (let at = first; at < first + state.lengthOf[session]; at++) state.occupant.set(at, occupant);
    }
  }

  private ratePlaces(): number {
    const { start, taught, resourcesOf, days } = this.state;
    const { roomOf, sessionOf } = this.rooms;
    for (let entry = 0; entry < start.changes; entry++) this.sessions.updateRooms(start.changed[entry]);
    for (let entry = 0; entry < roomOf.changes; entry++) {
      const need = roomOf.changed[entry];
      const session = sessionOf[need];
      if (roomOf.previous[entry] === roomOf.values[need] || start.values[session] === UNPLACED) continue;
      this.sessions.updateRooms(session);
      // Another room may lie in another building, so list the session's cells among the changed ones.
      for (const resource of resourcesOf[session]) {
        const cell = resource * days + dayOf(start.values[session]);
        taught.set(cell, taught.values[cell]);
      }
    }
    for (let entry = 0; entry < taught.changes; entry++) {
      if (this.order.isUsed) this.order.update(taught.changed[entry], true);
      if (this.roomChanges.isUsed) this.roomChanges.update(taught.changed[entry], true);
    }
    if (this.roomUse.isUsed) this.rateRoomUse();
    if (this.picksTeachers) this.rateTeachers();
    return this.rating();
  }

  private rateDay(cell: number): void {
    this.patterns.update(cell);
    if (this.rest.isUsed) this.rest.update(cell);
    if (this.wholeDays.isUsed) this.wholeDays.update(cell);
  }

  private rateRoomUse(): void {
    const { start } = this.state;
    const { roomOf, needsOf } = this.rooms;
    for (let entry = 0; entry < start.changes; entry++)
      for (const need of needsOf[start.changed[entry]]) this.roomUse.update(need);
    for (let entry = 0; entry < roomOf.changes; entry++)
      if (roomOf.previous[entry] !== roomOf.values[roomOf.changed[entry]])
        this.roomUse.update(roomOf.changed[entry]);
  }

  /** All that follows from which teachers were picked. */
  private rateTeachers(): void {
    const { taught, duties, days, problem } = this.state;
    const { roomOf, sessionOf } = this.rooms;
    for (let entry = 0; entry < roomOf.changes; entry++) {
      const need = roomOf.changed[entry];
      const [before, now] = [roomOf.previous[entry], roomOf.values[need]];
      if (before === now) continue;
      if (before !== NONE) this.workloads.update(before, sessionOf[need], -1);
      if (now !== NONE) this.workloads.update(now, sessionOf[need], 1);
    }
    for (let entry = 0; entry < taught.changes; entry++) {
      const cell = taught.changed[entry];
      if (problem.resources[(cell / days) | 0].room === undefined) continue;
      const displaced = duties.values[cell] & taught.values[cell];
      if (displaced !== 0) this.standby.toggle(cell, displaced);
      this.rateDay(cell);
    }
    this.rateDuties();
  }
}

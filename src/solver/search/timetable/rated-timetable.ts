import { range } from '../../../common/collections';
import type { ConstraintKind } from '../../../problem/constraints';
import type { Placement, Problem } from '../../../problem/problem';
import { covered, dayOf, UNPLACED } from '../../../problem/time';
import { TUNING } from '../tuning';
import { AssignmentTerms } from './assignment-terms';
import { Assignments } from './assignments';
import { type Ledger, UNSET_FRACTION } from './ledger';
import { Move } from './move';
import { MoveTerms } from './move-terms';
import { OrderTerms } from './order-terms';
import { Overlaps } from './overlaps';
import { PairTerms } from './pair-terms';
import { PatternTerms } from './pattern-terms';
import { PresenceTerms } from './presence-terms';
import { RestTerms } from './rest-terms';
import { RoomChangeTerms } from './room-change-terms';
import { SessionTerms } from './session-terms';
import { placementOf, type Snapshot, snapshotOf } from './snapshot';
import { SpreadTerms } from './spread-terms';
import { StandbyTerms } from './standby-terms';
import { NONE, State } from './state';
import type { Undoable } from './undoable';
import { WholeDayTerms } from './whole-day-terms';
import { WorkloadTerms } from './workload-terms';

/**
 * A timetable under search, with its cost kept up to date. It never holds a clash or touches a block;
 * all else may be broken. Each `try…` makes a change and rates it, and `commit` or `rollBack` must follow.
 */
export class RatedTimetable {
  readonly state: State;
  readonly ledger: Ledger;
  readonly assignments: Assignments;
  readonly standby: StandbyTerms;
  readonly pairs: PairTerms;
  readonly moves: MoveTerms;
  /** A change is rated as its weighted breaches and its cost, times these. */
  breachScale = UNSET_FRACTION;
  costScale = UNSET_FRACTION;
  /** The weight of the ledger's auxiliary objective. */
  auxiliaryScale = UNSET_FRACTION;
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
  private readonly assignmentTerms: AssignmentTerms;
  private readonly workloads: WorkloadTerms;
  /** Picking teachers can mend their days and workloads, so a move's times alone do not tell that it is bad. */
  private readonly picksTeachers: boolean;
  private readonly overlaps: Overlaps;
  private readonly times: Undoable[];
  private readonly places: Undoable[];
  private readonly restoring: Move;
  private hasTouchedPlaces = false;

  constructor(
    readonly problem: Problem,
    readonly tuning = TUNING,
  ) {
    const state = (this.state = new State(problem));
    this.ledger = state.ledger;
    this.breachScale = 1;
    this.costScale = 0;
    this.auxiliaryScale = 0;
    this.assignments = new Assignments(state);
    // A new kind of constraint needs terms here, and a call in `shiftTimes` or `ratePlaces` that updates them.
    const terms = {
      standby: (this.standby = new StandbyTerms(state)),
      starts: (this.sessions = new SessionTerms(state, this.assignments)),
      pin: this.sessions,
      pattern: (this.patterns = new PatternTerms(state, tuning.weighting.furtherPeriod)),
      spread: (this.spreads = new SpreadTerms(state)),
      pairs: (this.pairs = new PairTerms(state)),
      edge: (this.order = new OrderTerms(state, this.assignments)),
      travel: this.order,
      roomChanges: (this.roomChanges = new RoomChangeTerms(state, this.assignments)),
      rest: (this.rest = new RestTerms(state)),
      wholeDays: (this.wholeDays = new WholeDayTerms(state)),
      presence: (this.presence = new PresenceTerms(state)),
      assignment: (this.assignmentTerms = new AssignmentTerms(state, this.assignments)),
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
      this.assignments.assignedTo,
      this.assignments.unavailable,
      this.assignments.holder,
      this.workloads.totals,
    ];
    this.picksTeachers = problem.assignables.length > problem.school.rooms.length;
    this.restoring = new Move(problem.sessions.length);
    this.ledger.allocate();

    for (const session of range(problem.sessions.length)) {
      this.sessions.updateStart(session);
      this.sessions.updateAssigned(session);
      this.presence.update(session, true);
    }
    for (const assignable of range(problem.assignables.length)) this.workloads.update(assignable, 0, 0);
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
    // Most moves fail on their times alone, so rooms and teachers are only assigned when the rest looks good.
    if (!this.shiftTimes(move) || (this.rating() > limit && !this.picksTeachers)) return Infinity;
    this.shiftPlaces();
    const { start } = this.state;
    for (let entry = 0; entry < start.changes; entry++) {
      const session = start.changed[entry];
      if (start.values[session] === UNPLACED || this.assignments.serve(session)) continue;
      this.sessions.updateAssigned(session);
      if (this.rating() > limit) return Infinity;
    }
    return this.ratePlaces();
  }

  /** Gives some needs another assignable, or NONE, and perhaps some `others` another in exchange. */
  tryAssignment(needs: number[], assignable: number, others: number[] = [], otherAssignable = NONE): number {
    this.hasTouchedPlaces = true;
    if (!this.assignments.assign(needs, assignable) || !this.assignments.assign(others, otherAssignable))
      return Infinity;
    this.assignments.serveDisplaced(needs);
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
    const rooms = this.assignments.assignedTo.values;
    if (!into)
      return { starts: start.values.slice(), assigned: rooms.slice(), duties: duties.values.slice() };
    into.starts.set(start.values);
    into.assigned.set(rooms);
    into.duties.set(duties.values);
    return into;
  }

  /** Goes back to a snapshot, touching only what differs from it. */
  restore({ starts, assigned, duties }: Snapshot): void {
    const { state } = this;
    const { assignedTo, sessionOf } = this.assignments;
    const move = this.restoring.clear();
    for (let session = 0; session < starts.length; session++) {
      if (starts[session] !== state.start.values[session]) move.add(session, starts[session]);
    }
    for (let need = 0; need < assigned.length; need++) {
      const session = sessionOf[need];
      if (assigned[need] !== assignedTo.values[need] && !move.has(session))
        move.add(session, starts[session]);
    }
    this.shiftTimes(move);
    this.shiftPlaces();
    for (let entry = 0; entry < move.size; entry++) {
      for (const need of this.assignments.needsOf[move.sessions[entry]])
        if (assigned[need] !== NONE) this.assignments.take(need, assigned[need]);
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
    return placementOf(this.state, this.assignments, snapshot);
  }

  toSnapshot(placement: Placement): Snapshot {
    return snapshotOf(this.state, this.assignments, placement);
  }

  private rating(): number {
    return (
      this.ledger.weightedChange * this.breachScale +
      (this.ledger.costChange + this.ledger.auxiliaryCost * this.auxiliaryScale) * this.costScale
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
      this.sessions.clearAssigned(session);
      if (this.assignmentTerms.isUsed) this.assignmentTerms.clear(session);
      this.pairs.update(session, hasChangedDay);
      this.presence.update(session, hasChangedDay);
      if (hasChangedDay) this.spreads.update(session);
    }
    this.moves.update();
    return true;
  }

  /** Lets the occupants follow the masks, and frees the moved sessions' assignables. */
  private shiftPlaces(): void {
    const { start } = this.state;
    this.hasTouchedPlaces = true;
    for (let entry = 0; entry < start.changes; entry++) {
      if (start.previous[entry] === UNPLACED) continue;
      this.occupy(start.changed[entry], start.previous[entry], NONE);
      this.assignments.vacate(start.changed[entry], start.previous[entry]);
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
    const { assignedTo, sessionOf } = this.assignments;
    for (let entry = 0; entry < start.changes; entry++) this.sessions.updateAssigned(start.changed[entry]);
    for (let entry = 0; entry < assignedTo.changes; entry++) {
      const need = assignedTo.changed[entry];
      const session = sessionOf[need];
      if (assignedTo.previous[entry] === assignedTo.values[need] || start.values[session] === UNPLACED)
        continue;
      this.sessions.updateAssigned(session);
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
    if (this.assignmentTerms.isUsed) this.rateAssignmentTerms();
    if (this.picksTeachers) this.rateTeachers();
    return this.rating();
  }

  private rateDay(cell: number): void {
    this.patterns.update(cell);
    if (this.rest.isUsed) this.rest.update(cell);
    if (this.wholeDays.isUsed) this.wholeDays.update(cell);
  }

  private rateAssignmentTerms(): void {
    const { start } = this.state;
    const { assignedTo, needsOf } = this.assignments;
    for (let entry = 0; entry < start.changes; entry++)
      for (const need of needsOf[start.changed[entry]]) this.assignmentTerms.update(need);
    for (let entry = 0; entry < assignedTo.changes; entry++)
      if (assignedTo.previous[entry] !== assignedTo.values[assignedTo.changed[entry]])
        this.assignmentTerms.update(assignedTo.changed[entry]);
  }

  /** All that follows from which teachers were picked. */
  private rateTeachers(): void {
    const { taught, duties, days, problem } = this.state;
    const { assignedTo, sessionOf } = this.assignments;
    for (let entry = 0; entry < assignedTo.changes; entry++) {
      const need = assignedTo.changed[entry];
      const before = assignedTo.previous[entry];
      const now = assignedTo.values[need];
      if (before === now) continue;
      if (before !== NONE) this.workloads.update(before, sessionOf[need], -1);
      if (now !== NONE) this.workloads.update(now, sessionOf[need], 1);
    }
    for (let entry = 0; entry < taught.changes; entry++) {
      const cell = taught.changed[entry];
      if (problem.resources[(cell / days) | 0].assignable === undefined) continue;
      const displaced = duties.values[cell] & taught.values[cell];
      if (displaced !== 0) this.standby.toggle(cell, displaced);
      this.rateDay(cell);
    }
    this.rateDuties();
  }
}

import { dayOf, UNPLACED } from '../../problem/time';
import { AssignmentBlockers } from './assignment-blockers';
import type { Doubles } from './doubles';
import { findKeptApart } from './kept-apart';
import { Ties } from './ties';
import { Move } from './timetable/move';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE, type State } from './timetable/state';

/** How far a chain may go. Most that go far are bad, and it is cheaper to give up than to rate them. */
export interface ChainLimits {
  length: number;
  /** Sessions that may land on the day of one that a hard rule keeps them apart from. */
  repeats: number;
  /** Sessions that may be unplaced because they cannot give way. */
  evictions: number;
  /** Whether those include sessions that a rule ties to others. */
  evictsTied: boolean;
  /** From this entry of the chain on, sessions are unplaced even if they could give way. */
  cutAfter: number;
  /** Whether a session keeps its picked teachers, and rooms that it shares by a rule, so that what has them at the target is in the way too. */
  keepsAssignments: boolean;
  /** Whether a free double of which only half is in the way is divided. */
  divides: boolean;
  /** Whether two singles of such a lesson that come to lie side by side become a double. */
  joins: boolean;
}

/**
 * Builds Kempe chains: a session moves, whatever is in its way moves the opposite way, whatever is in
 * their way moves the first way, and so on until nothing collides.
 */
export class KempeChains {
  readonly move: Move;
  /** Set before each chain, which uses it up. */
  readonly limits: ChainLimits = {
    length: 0,
    repeats: 0,
    evictions: 0,
    evictsTied: false,
    cutAfter: 0,
    keepsAssignments: false,
    divides: false,
    joins: false,
  };
  private readonly state: State;
  private readonly blockers: AssignmentBlockers;
  private readonly ties: Ties;
  private readonly keptApartFrom: number[][];
  /** By entry of the move, how far it goes. */
  private readonly shifts: Int32Array;

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly doubles: Doubles,
  ) {
    const { length } = timetable.problem.sessions;
    this.state = timetable.state;
    this.move = new Move(length);
    this.shifts = new Int32Array(length);
    this.blockers = new AssignmentBlockers(timetable, this.move);
    this.ties = new Ties(timetable);
    this.keptApartFrom = findKeptApart(timetable.problem);
  }

  /**
   * Fills `move` with the chain that takes a session from `origin` to `target`, together with `companion`
   * unless that is NONE. For an unplaced session, `origin` is where those in its way should go.
   */
  build(session: number, origin: number, target: number, companion: number): boolean {
    const { move, state } = this;
    const { lengthOf } = state;
    const forward = target - origin;
    if (forward === 0 && state.start.values[session] !== UNPLACED) return false;
    // Sliding by less than its own length, a block passes over what is in its way.
    const length = lengthOf[session] + (companion === NONE ? 0 : lengthOf[companion]);
    const backward = Math.abs(forward) < length ? -Math.sign(forward) * length : -forward;
    move.clear();
    if (!this.send(session, target, forward)) return false;
    if (companion !== NONE && !move.has(companion) && !this.push(companion, forward)) return false;
    return this.follow(forward, backward);
  }

  /** The same for the half of a free double that is at `origin`. */
  buildFromHalf(double: number, origin: number, target: number): boolean {
    this.move.clear();
    return this.divide(double, origin, target - origin) && this.follow(target - origin, origin - target);
  }

  /**
   * Fills `move` with a change from one option of a choice to another. The second half of a double goes to
   * `secondTarget`, and what is in the way moves by `shift`.
   */
  replace(
    leaving: number[],
    arriving: number[],
    target: number,
    secondTarget: number,
    shift: number,
  ): boolean {
    const { move, shifts, state } = this;
    move.clear().addAll(leaving, UNPLACED);
    for (const session of arriving) {
      const start = state.problem.sessions[session].isSecond ? secondTarget : target;
      if (!state.mayStart(session, start)) return false;
      shifts[move.size] = -shift;
      move.add(session, start);
    }
    return this.follow(-shift, shift);
  }

  /** Sends off whatever is in the way of the sessions in `move`, until nothing is. */
  private follow(forward: number, backward: number): boolean {
    const { move, shifts, limits, blockers } = this;
    const { lengthOf, resourcesOf, times, occupant } = this.state;
    const occupants = occupant.values;
    for (let entry = 0; entry < move.size; entry++) {
      if (move.size > limits.length) return false;
      const moving = move.sessions[entry];
      const to = move.targets[entry];
      if (to === UNPLACED) continue;
      const shift = shifts[entry] === forward ? backward : forward;
      const resources = resourcesOf[moving];
      const needs = blockers.needsOf[moving];
      for (let time = to, end = to + lengthOf[moving]; time < end; time++) {
        for (let index = 0; index < resources.length; index++) {
          const other = occupants[resources[index] * times + time];
          if (other !== NONE && !move.has(other) && !this.displace(other, shift, entry)) return false;
        }
        for (let index = 0; index < needs.length; index++)
          if (!this.clearAssignable(needs[index], time, shift, entry)) return false;
      }
    }
    if (limits.joins) this.doubles.joinNeighbours(move);
    return true;
  }

  private clearAssignable(need: number, time: number, shift: number, by: number): boolean {
    const assignable = this.blockers.wantedBy(need, this.limits.keepsAssignments);
    for (let other; assignable !== NONE && (other = this.blockers.holderOf(assignable, need, time)) !== NONE;)
      if (!this.displace(other, shift, by)) return false;
    return true;
  }

  /** Takes a session out of the way of the entry `by`. */
  private displace(session: number, shift: number, by: number): boolean {
    const { move, limits, state } = this;
    const mayEvict =
      limits.evictions > 0 &&
      (limits.evictsTied || !this.ties.has(session)) &&
      state.startsOf[session].length > 2;
    const { size } = move;
    if (shift !== 0 && !(mayEvict && by >= limits.cutAfter)) {
      const isHalfInTheWay =
        limits.divides &&
        this.doubles.halvesOf[session].length > 0 &&
        state.lengthOf[move.sessions[by]] === 1;
      if (isHalfInTheWay ? this.divide(session, move.targets[by], shift) : this.push(session, shift))
        return true;
    }
    if (!mayEvict) return false;
    // A push can fail at a tied session, when this one is already in the move.
    move.keepFirst(size);
    limits.evictions--;
    move.addAll(state.bandOf[session], UNPLACED);
    return true;
  }

  /** Leaves one half of a double where it is, and sends off the one at `time`. */
  private divide(double: number, time: number, shift: number): boolean {
    const { move, state } = this;
    const [staying, leaving] = this.doubles.halvesOf[double];
    const rest = 2 * state.start.values[double] + 1 - time;
    if (!state.mayStart(staying, rest) || !state.mayStart(leaving, time + shift)) return false;
    this.limits.length += 2 * state.bandOf[double].length;
    move.addAll(state.bandOf[double], UNPLACED);
    move.addAll(state.bandOf[staying], rest);
    return this.send(leaving, time + shift, shift);
  }

  private push(session: number, shift: number): boolean {
    const target = this.state.start.values[session] + shift;
    return this.state.mayStart(session, target) && this.send(session, target, shift);
  }

  /** Puts a session into the move with its band, and with whatever is tied to them. */
  private send(session: number, target: number, shift: number): boolean {
    const { move, shifts, ties } = this;
    const band = this.state.bandOf[session];
    if (this.repeatsTooOften(session, target)) return false;
    this.limits.length += band.length - 1;
    for (let index = 0; index < band.length; index++) {
      shifts[move.size] = shift;
      move.add(band[index], target);
    }
    for (let index = 0; ties.isUsed && index < band.length; index++) {
      for (const tie of ties.of[band[index]]) {
        if (!move.has(tie.other) && ties.wouldPart(band[index], target, tie) && !this.push(tie.other, shift))
          return false;
      }
    }
    return true;
  }

  private repeatsTooOften(session: number, target: number): boolean {
    const { lengthOf, start } = this.state;
    const starts = start.values;
    if (dayOf(target) === dayOf(starts[session])) return false;
    const keptApart = this.keptApartFrom[session];
    for (let index = 0; index < keptApart.length; index++) {
      const apart = keptApart[index];
      const at = this.move.startOf(apart, starts);
      if (dayOf(at) !== dayOf(target)) continue;
      const isPushedAway = at < target + lengthOf[session] && target < at + lengthOf[apart];
      const isJoined = this.limits.joins && this.doubles.areJoinable(session, target, apart, at);
      if (!isPushedAway && !isJoined && --this.limits.repeats < 0) return true;
    }
    return false;
  }
}

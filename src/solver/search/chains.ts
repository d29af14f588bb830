import { ofKind } from '../../problem/constraints';
import { RELATIONS } from '../../problem/pairs';
import { dayOf, UNPLACED } from '../../problem/time';
import type { RatedTimetable } from './timetable/rated-timetable';
import { Move } from './timetable/move';
import type { PairTerm } from './timetable/pair-terms';
import { NONE } from './timetable/state';
import { findRivals } from './rivals';

/** How far a chain may go. Most that go far are bad, and it is cheaper to give up than to rate them. */
export interface Daring {
  length: number;
  /** Sessions that may land on the day of a rival. */
  repeats: number;
  /** Sessions that may be unplaced because they cannot give way. */
  evictions: number;
  /** Whether those include sessions that a rule ties to others. */
  evictsTied: boolean;
  /** From this link on, sessions are unplaced even if they could give way. */
  cutAfter: number;
  /** Whether a session keeps its picked teachers, and rooms that it shares by a rule, so that what has them at the target is in the way too. */
  keepsBonds: boolean;
}

/** A session that must come along: by a relation or, without one, because they share their day. */
interface Tie {
  other: number;
  pair: PairTerm | undefined;
}

/**
 * Builds Kempe chains: a session moves, whatever is in its way moves the opposite way, whatever is in
 * their way moves the first way, and so on until nothing collides.
 */
export class Chains {
  readonly move: Move;
  /** By session: the rows of the rooms that it has no alternative to, so that they are part of the chain. */
  private readonly soleRooms: number[][];
  private readonly ties: Tie[][];
  private readonly rivalsOf: number[][];
  private readonly shifts: Int32Array;
  private repeats = 0;
  private evictions = 0;
  private evictsTied = false;
  private cutAfter = 0;

  constructor(private readonly timetable: RatedTimetable) {
    const { needsOf, candidatesOf, isOptional, weeksOf, weeks } = timetable.rooms;
    this.move = new Move(needsOf.length);
    this.shifts = new Int32Array(needsOf.length);
    this.ties = findTies(timetable);
    this.rivalsOf = findRivals(timetable.problem);
    this.soleRooms = needsOf.map((needs) =>
      needs
        .filter((need) => candidatesOf[need].length === 1 && !isOptional[need])
        .flatMap((need) => weeksOf[need].map((week) => candidatesOf[need][0] * weeks + week)),
    );
  }

  /**
   * Fills `move` with the chain that takes a session from `origin` to `target`, together with `companion`
   * unless that is NONE. For an unplaced session, `origin` is where those in its way should go.
   */
  build(session: number, origin: number, target: number, companion: number, daring: Daring): boolean {
    const { move } = this;
    const { state } = this.timetable;
    const { lengthOf } = state;
    const forward = target - origin;
    const isPlaced = state.start.values[session] !== UNPLACED;
    if ((forward === 0 && isPlaced) || !state.mayStart(session, target)) return false;
    // Sliding by less than its own length, a block passes over what is in its way.
    const length = lengthOf[session] + (companion === NONE ? 0 : lengthOf[companion]);
    const backward = Math.abs(forward) < length ? -Math.sign(forward) * length : -forward;
    this.begin(daring);
    if (!this.send(session, target, forward)) return false;
    if (companion !== NONE && !move.has(companion) && !this.push(companion, forward)) return false;
    return this.follow(forward, backward, daring);
  }

  /**
   * Fills `move` with a change from one option of a choice to another. `targetOf` says where each arriving session
   * goes, and what is in its way moves by `shift`.
   */
  replace(
    leaving: number[],
    arriving: number[],
    targetOf: (session: number) => number,
    shift: number,
    daring: Daring,
  ): boolean {
    const { move, shifts } = this;
    this.begin(daring);
    for (const session of leaving) move.add(session, UNPLACED);
    for (const session of arriving) {
      if (!this.timetable.state.mayStart(session, targetOf(session))) return false;
      shifts[move.size] = -shift;
      move.add(session, targetOf(session));
    }
    return this.follow(-shift, shift, daring);
  }

  private begin({ repeats, evictions, evictsTied, cutAfter }: Daring): void {
    this.move.clear();
    this.repeats = repeats;
    this.evictions = evictions;
    this.evictsTied = evictsTied;
    this.cutAfter = cutAfter;
  }

  /** Sends off whatever is in the way of the sessions in `move`, until nothing is. */
  private follow(forward: number, backward: number, daring: Daring): boolean {
    const { move, shifts } = this;
    const { state, rooms } = this.timetable;
    const { lengthOf, resourcesOf, times } = state;
    const occupants = state.occupant.values;

    for (let entry = 0; entry < move.size; entry++) {
      if (move.size > daring.length) return false;
      const moving = move.sessions[entry];
      const to = move.targets[entry];
      if (to === UNPLACED) continue;
      const shift = shifts[entry] === forward ? backward : forward;
      const resources = resourcesOf[moving];
      const soleRooms = this.soleRooms[moving];
      for (let time = to; time < to + lengthOf[moving]; time++) {
        for (let index = 0; index < resources.length; index++) {
          const other = occupants[resources[index] * times + time];
          if (other !== NONE && !move.has(other) && !this.displace(other, shift, entry)) return false;
        }
        for (let index = 0; index < soleRooms.length; index++) {
          const need = rooms.holder.values[soleRooms[index] * times + time];
          if (need === NONE || move.has(rooms.sessionOf[need]) || rooms.candidatesOf[need].length > 1)
            continue;
          if (!this.displace(rooms.sessionOf[need], shift, entry)) return false;
        }
        if (daring.keepsBonds && !this.clearBonds(entry, time, shift)) return false;
      }
    }
    return true;
  }

  private clearBonds(entry: number, time: number, shift: number): boolean {
    const { move } = this;
    const { rooms } = this.timetable;
    for (const need of rooms.needsOf[move.sessions[entry]]) {
      const room = rooms.roomOf.values[need];
      if (room === NONE || rooms.teachersOf[room].length + rooms.partnersOf[need].length === 0) continue;
      const other = rooms.holderOf(room, rooms.weeksOf[need][0], time);
      if (
        other !== NONE &&
        !move.has(rooms.sessionOf[other]) &&
        !this.displace(rooms.sessionOf[other], shift, entry)
      )
        return false;
    }
    return true;
  }

  private displace(session: number, shift: number, by: number): boolean {
    const mayEvict =
      this.evictions > 0 &&
      (this.ties[session].length === 0 || this.evictsTied) &&
      this.timetable.state.startsOf[session].length > 2;
    const cuts = mayEvict && by >= this.cutAfter;
    const { size } = this.move;
    if (shift !== 0 && !cuts && this.push(session, shift)) return true;
    if (!mayEvict) return false;
    // A push can fail at a tied session, when this one is already in the move.
    this.move.keepFirst(size);
    this.evictions--;
    this.move.add(session, UNPLACED);
    return true;
  }

  private push(session: number, shift: number): boolean {
    const { state } = this.timetable;
    const target = state.start.values[session] + shift;
    return state.mayStart(session, target) && this.send(session, target, shift);
  }

  private send(session: number, target: number, shift: number): boolean {
    const { state } = this.timetable;
    if (dayOf(target) !== dayOf(state.start.values[session])) {
      const rivals = this.rivalsOf[session];
      for (let index = 0; index < rivals.length; index++) {
        const start = state.start.values[rivals[index]];
        // A rival at the very target is pushed out of the way.
        if (dayOf(start) === dayOf(target) && start !== target && --this.repeats < 0) return false;
      }
    }
    this.shifts[this.move.size] = shift;
    this.move.add(session, target);
    const ties = this.ties[session];
    for (let index = 0; index < ties.length; index++) {
      const { other, pair } = ties[index];
      if (!this.move.has(other) && this.wouldPart(session, target, other, pair) && !this.push(other, shift))
        return false;
    }
    return true;
  }

  /** Whether two tied sessions are together now, and would not be if only one moved. */
  private wouldPart(session: number, target: number, other: number, pair: PairTerm | undefined): boolean {
    const { state, ledger, pairs } = this.timetable;
    const stays = state.start.values[other];
    if (stays === UNPLACED) return false;
    if (pair === undefined)
      return dayOf(stays) === dayOf(state.start.values[session]) && dayOf(stays) !== dayOf(target);
    if (ledger.breachesOf[pair.term] > 0 || ledger.costOf[pair.term] > 0) return false;
    return pair.first === session ? pairs.breaks(pair, target, stays) : pairs.breaks(pair, stays, target);
  }
}

function findTies({ pairs, problem }: RatedTimetable): Tie[][] {
  const ties = pairs.termsOf.map((terms, session) =>
    terms
      .filter(({ relation }) => RELATIONS[relation].tie !== 'none')
      .map((pair): Tie => ({ other: pair.first + pair.second - session, pair })),
  );
  for (const { count, sessions } of ofKind(problem.constraints, 'spread')) {
    if (count === 'meetingsPerDay' || count === 'sessions') continue;
    for (const session of sessions) {
      for (const other of sessions) if (other !== session) ties[session].push({ other, pair: undefined });
    }
  }
  return ties;
}

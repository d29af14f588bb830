import { range, recordOf } from '../../../common/collections';
import { ofKind } from '../../../problem/constraints';
import { placeOf } from '../../../problem/problem';
import { covered, DAY_STRIDE, firstPeriod, timeAt } from '../../../problem/time';
import type { Assignments } from './assignments';
import { HARD } from './ledger';
import { NONE, type State } from './state';

interface Bound {
  /** Its term for the week, or for the first day; the other days' follow. */
  firstTerm: number;
  isDaily: boolean;
  /** How many days run on into each other. */
  stretch: number;
  most: number;
  price: number;
  /** A change counts if fewer periods than this lie between. */
  within: number;
  /** By room: itself or its building, or NONE. */
  placeOfRoom: Int32Array;
}

/** How often each resource changes room or building. */
export class RoomChangeTerms {
  /** Most schools have no such rule, and their search should not pay for it. */
  readonly isUsed: boolean;
  private readonly boundsOf: Bound[][];

  constructor(
    private readonly state: State,
    private readonly assignments: Assignments,
  ) {
    const { problem, ledger, days } = state;
    const constraints = ofKind(problem.constraints, 'roomChanges');
    const places = recordOf(['room', 'building'], (place) =>
      Int32Array.from(problem.assignables, (_, room) => placeOf(problem, place, room) ?? NONE),
    );
    this.isUsed = constraints.length > 0;
    this.boundsOf = problem.resources.map(() => []);
    for (const constraint of constraints) {
      const { resource, per, place, bound: most, price = HARD, within = DAY_STRIDE } = constraint;
      const { sessions } = problem.resources[resource];
      const firstTerm = ledger.open(
        (per === 'week' ? [NONE] : range(days)).map((day) => ({
          about: 'roomChanges',
          sessions,
          resource,
          day,
        })),
        constraint,
      );
      const isDaily = per !== 'week';
      const stretch = per === 'wholeDay' ? 2 : 1;
      this.boundsOf[resource].push({
        firstTerm,
        isDaily,
        stretch,
        most,
        price,
        within,
        placeOfRoom: places[place],
      });
    }
  }

  /** Until the rooms are known, `hasRooms` is false and the best is assumed. */
  update(cell: number, hasRooms: boolean): void {
    const { days, ledger } = this.state;
    const resource = (cell / days) | 0;
    const bounds = this.boundsOf[resource];
    for (let index = 0; index < bounds.length; index++) {
      const bound = bounds[index];
      const changed = cell - resource * days;
      const first = bound.isDaily ? changed - (changed % bound.stretch) : 0;
      const end = bound.isDaily ? first + 1 : days;
      let changes = 0;
      for (let day = first; hasRooms && day < end; day++) changes += this.changesOf(bound, resource, day);
      ledger.charge(bound.firstTerm + first, Math.max(0, changes - bound.most), bound.price);
    }
  }

  private changesOf({ within, placeOfRoom, stretch }: Bound, resource: number, first: number): number {
    const { days, times, taught, occupant, lengthOf } = this.state;
    let changes = 0;
    let previous = NONE;
    let previousEnd = 0;
    for (let day = first; day < first + stretch && day < days; day++)
      for (let rest = taught.values[resource * days + day]; rest !== 0;) {
        const period = firstPeriod(rest);
        const session = occupant.values[resource * times + timeAt(day, period)];
        rest &= ~covered(period, lengthOf[session]);
        if (!this.goesBeyond(session, NONE, placeOfRoom)) continue;
        if (
          previous !== NONE &&
          period - previousEnd < within &&
          (this.goesBeyond(session, previous, placeOfRoom) || this.goesBeyond(previous, session, placeOfRoom))
        )
          changes++;
        previous = session;
        previousEnd = period + lengthOf[session];
      }
    return changes;
  }

  /** Whether a session has a place that another, or NONE, has not. */
  private goesBeyond(session: number, other: number, placeOfRoom: Int32Array): boolean {
    const { needsOf, assignedTo } = this.assignments;
    const needs = needsOf[session];
    for (let index = 0; index < needs.length; index++) {
      const room = assignedTo.values[needs[index]];
      if (room === NONE || placeOfRoom[room] === NONE) continue;
      let isShared = false;
      for (let at = 0; other !== NONE && at < needsOf[other].length; at++) {
        const held = assignedTo.values[needsOf[other][at]];
        isShared ||= held !== NONE && placeOfRoom[held] === placeOfRoom[room];
      }
      if (!isShared) return true;
    }
    return false;
  }
}

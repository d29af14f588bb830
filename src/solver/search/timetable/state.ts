import { findDomains, type Domain } from '../../../problem/domains';
import type { Problem } from '../../../problem/problem';
import { DAY_STRIDE, dayOf, timesIn, UNPLACED } from '../../../problem/time';
import { Ledger } from './ledger';
import { Undoable } from './undoable';

export const NONE = -1;

/** Who is where and when. A cell is one resource's day: `resource * days + day`. */
export class State {
  readonly days: number;
  /** The number of times in a week, unused ones between the days included. */
  readonly times: number;
  readonly domains: Domain[];
  readonly lengthOf: Int32Array;
  readonly resourcesOf: number[][];
  readonly startsOf: number[][];
  readonly blocked: Int32Array;

  readonly ledger = new Ledger();
  readonly start: Undoable;
  /** Masks of periods, by cell. */
  readonly taught: Undoable;
  readonly duties: Undoable;
  /** The session at `resource * times + time`, or NONE. */
  readonly occupant: Undoable;

  private readonly allowed: Int32Array;

  constructor(readonly problem: Problem) {
    const { sessions, resources, days } = problem;
    this.days = days;
    this.times = days * DAY_STRIDE;
    this.domains = findDomains(problem);
    this.lengthOf = Int32Array.from(sessions, ({ length }) => length);
    this.resourcesOf = sessions.map((session) => [...session.resources]);
    this.startsOf = this.domains.map(({ starts }) => timesIn(starts));
    this.allowed = Int32Array.from(this.domains.flatMap(({ starts }) => starts));
    this.blocked = Int32Array.from(resources.flatMap(({ blocked }) => blocked));
    this.start = new Undoable(sessions.length, UNPLACED);
    this.taught = new Undoable(resources.length * days);
    this.duties = new Undoable(resources.length * days);
    this.occupant = new Undoable(resources.length * this.times, NONE);
  }

  /** 1 for a single period of one teacher and one class, and more in proportion. */
  sizeOf(session: number): number {
    return (Math.max(2, this.resourcesOf[session].length) * this.lengthOf[session]) / 2;
  }

  mayStart(session: number, time: number): boolean {
    return (
      time >= 0 && time < this.times && ((this.allowed[session * this.days + dayOf(time)] >> time) & 1) === 1
    );
  }
}

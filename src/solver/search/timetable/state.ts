import { findDomains, type Domain } from '../../../problem/domains';
import type { Problem, Resource } from '../../../problem/problem';
import { DAY_STRIDE, dayOf, timesIn, UNPLACED } from '../../../problem/time';
import { joinBands } from './bands';
import { Ledger } from './ledger';
import { Undoable } from './undoable';
import { range, sum } from '../../../common/collections';
import { takenOption } from '../../../problem/choices';
import { shareOf } from '../../../problem/weeks';

export const NONE = -1;
const PUPIL_WEIGHT = 0.1;

/** Who is where and when. A cell is one resource's day: `resource * days + day`. */
export class State {
  readonly days: number;
  /** The number of times in a week, unused ones between the days included. */
  readonly times: number;
  readonly domains: Domain[];
  /** By session, all that start with it, itself included. */
  readonly bandOf: number[][];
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
  private readonly sizes: Float64Array;
  /** By choice, the option to place while none of its sessions is. */
  private readonly fallbacks: number[];

  constructor(readonly problem: Problem) {
    const { sessions, resources, days } = problem;
    this.days = days;
    this.times = days * DAY_STRIDE;
    this.domains = findDomains(problem);
    this.bandOf = joinBands(problem, this.domains);
    this.lengthOf = Int32Array.from(sessions, ({ length }) => length);
    this.resourcesOf = sessions.map((session) => [...session.resources]);
    this.startsOf = this.domains.map(({ starts }) => timesIn(starts));
    this.allowed = Int32Array.from(this.domains.flatMap(({ starts }) => starts));
    this.blocked = Int32Array.from(resources.flatMap(({ blocked }) => blocked));
    this.start = new Undoable(sessions.length, UNPLACED);
    this.taught = new Undoable(resources.length * days);
    this.duties = new Undoable(resources.length * days);
    this.occupant = new Undoable(resources.length * this.times, NONE);
    // A person counts once, in however many kinds of week. Pupils mostly come in the same courses.
    const weightOf = ({ kind, weeks }: Resource): number =>
      shareOf(problem, weeks) * (kind === 'pupil' ? PUPIL_WEIGHT : 1);
    this.sizes = Float64Array.from(
      sessions,
      (session) =>
        (Math.max(2, sum(session.resources.map((resource) => weightOf(resources[resource])))) *
          session.length) /
        2,
    );
    this.fallbacks = problem.choices.map((options, choice) => {
      const open = range(options.length).filter((option) =>
        options[option].every((session) => this.startsOf[session].length > 0),
      );
      // Doubles come first, and sessions that may go in any week take turns.
      const isAboutWeeks = sessions[options[0][0]].lesson.periods === undefined;
      return open[isAboutWeeks ? choice % open.length : 0] ?? 0;
    });
  }

  /** Whether a session belongs in the timetable as it stands. Those of only one option of a choice are ever placed. */
  isDue(session: number): boolean {
    const { choice, option } = this.problem.sessions[session];
    return (
      choice === undefined ||
      takenOption(this.problem.choices[choice], this.start.values, this.fallbacks[choice]) === option
    );
  }

  /** 1 for a single period of one teacher and one class, and more in proportion. */
  sizeOf(session: number): number {
    return this.sizes[session];
  }

  mayStart(session: number, time: number): boolean {
    return (
      time >= 0 && time < this.times && ((this.allowed[session * this.days + dayOf(time)] >> time) & 1) === 1
    );
  }
}

import { range } from '../common/collections';
import type { PresenceConstraint } from './constraints';
import { outside } from './measures';
import type { Problem, Session } from './problem';
import { countPeriods, covered, DAY_STRIDE, dayOf, includesTime, UNPLACED, type WeekMask } from './time';

/** Hundreds of constraints can have the same windows. One table for all of them stays in the processor's cache. */
const tablesOf = new WeakMap<Problem, Map<string, number[][]>>();

/** For each time, the windows that have it. */
function windowsByTime(problem: Problem, windows: WeekMask[]): number[][] {
  const tables = tablesOf.get(problem) ?? new Map<string, number[][]>();
  const key = windows.join(' ');
  const table =
    tables.get(key) ??
    range(problem.days * DAY_STRIDE).map((time) =>
      range(windows.length).filter((window) => includesTime(windows[window], time)),
    );
  tablesOf.set(problem, tables.set(key, table));
  return table;
}

/** Whether each session counts only where it starts. */
export function countsStarts({ count }: PresenceConstraint): boolean {
  return count === 'starts' || count === 'usedWindows';
}

/** Equal for the sessions that a count of periods takes as one party: those of a subject, or else of a lesson. */
export function partyOf(count: PresenceConstraint['count'], { lesson }: Session): string {
  return count === 'mixedPeriods' ? JSON.stringify(lesson.subjects.toSorted()) : lesson.id;
}

export function presenceBreach(constraint: PresenceConstraint, value: number): number {
  return value === 0 && constraint.exceptEmpty ? 0 : outside(value, constraint);
}

/** Counts a presence constraint in its windows. The search asks often, so this allocates nothing. */
export class PresenceCounter {
  /** By window, as `count` has left them. For `usedWindows`, the starts in each. */
  readonly values: Int32Array;
  private readonly windowsAt: number[][];
  private readonly lengths: number[];
  private readonly endsParty: boolean[];
  /** By day: the periods of the party at hand, of any party, and of all or, for `mixedPeriods`, of several. */
  private readonly own: Int32Array;
  private readonly any: Int32Array;
  private readonly all: Int32Array;

  constructor(
    problem: Problem,
    private readonly constraint: PresenceConstraint,
  ) {
    const { sessions, days } = problem;
    const named = constraint.sessions.map((session) => sessions[session]);
    this.values = new Int32Array(constraint.windows.length);
    this.windowsAt = windowsByTime(problem, constraint.windows);
    this.lengths = named.map(({ length }) => (countsStarts(constraint) ? 1 : length));
    this.endsParty = named
      .map((session) => partyOf(constraint.count, session))
      .map((party, index, parties) => party !== parties[index + 1]);
    [this.own, this.any, this.all] = range(3).map(() => new Int32Array(days));
  }

  /** Returns the breach. */
  count(starts: ArrayLike<number>): number {
    const { values, constraint } = this;
    if (constraint.count === 'usedWindows') return presenceBreach(constraint, this.countWindows(starts));
    if (constraint.count === 'starts' || constraint.count === 'periods') this.countSessions(starts);
    else this.countPeriods(starts);
    let breach = 0;
    for (let window = 0; window < values.length; window++)
      breach += presenceBreach(constraint, values[window]);
    return breach;
  }

  countWindows(starts: ArrayLike<number>): number {
    const { values } = this;
    this.countSessions(starts);
    let used = 0;
    for (let window = 0; window < values.length; window++) if (values[window] > 0) used++;
    return used;
  }

  private countSessions(starts: ArrayLike<number>): void {
    const { values, lengths } = this;
    const { sessions } = this.constraint;
    for (let window = 0; window < values.length; window++) values[window] = 0;
    for (let index = 0; index < sessions.length; index++) {
      const start = starts[sessions[index]];
      for (let time = start; start !== UNPLACED && time < start + lengths[index]; time++) {
        const windows = this.windowsAt[time];
        for (let at = 0; at < windows.length; at++) values[windows[at]]++;
      }
    }
  }

  private countPeriods(starts: ArrayLike<number>): void {
    const { own, any, all, values } = this;
    const { sessions, windows, count } = this.constraint;
    const isMixed = count === 'mixedPeriods';
    any.fill(0);
    all.fill(count === 'partedPeriods' ? -1 : 0);
    for (let index = 0; index < sessions.length; index++) {
      const start = starts[sessions[index]];
      if (start !== UNPLACED) own[dayOf(start)] |= covered(start, this.lengths[index]);
      for (let day = 0; this.endsParty[index] && day < own.length; day++) {
        all[day] = isMixed ? all[day] | (any[day] & own[day]) : all[day] & own[day];
        any[day] |= own[day];
        own[day] = 0;
      }
    }
    for (let window = 0; window < values.length; window++) {
      values[window] = 0;
      for (let day = 0; day < own.length; day++)
        values[window] += countPeriods((isMixed ? all[day] : any[day] & ~all[day]) & windows[window][day]);
    }
  }
}

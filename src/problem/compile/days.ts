import { append, byId, groupBy, lookUp, unique } from '../../common/collections';
import type { Lesson, Limit, School, Teacher, TimeWish } from '../../school/school';
import type { Lunch, Measure, RoomChangesConstraint } from '../constraints';
import { maskOfInterval } from '../grid';
import type { Problem } from '../problem';
import type { LimitGiven } from '../rules/rule';
import { covered } from '../time';
import type { Demand, Demands } from './demands';
import { partsOf } from '../../school/plain/lessons';

type Pattern = Extract<Demand, { kind: 'pattern' }>;
type WholeDays = Extract<Demand, { kind: 'wholeDays' }>;
/** One for all days, or one worked out from a day's unblocked periods. */
type DailyBound = number | ((open: number, day: number) => number);

/** One teacher's or cohort's days, on which rules set bounds. */
export class Days {
  readonly limits: Limit[];
  readonly timeWishes: TimeWish[];
  readonly allPeriods: number;
  readonly load: Measure;
  readonly lunch: Lunch | undefined;
  readonly gaps: Measure;

  /** `owners` are the teacher, or the cohort's pupil groups and class. `busy` also has the cohort's courses, or the lessons for which the teacher is picked. */
  constructor(
    readonly problem: Problem,
    readonly resource: number,
    owners: Pick<Teacher, 'limits' | 'timeWishes'>[] = [],
    readonly busy = resource,
    private readonly cohortsOfClass = 1,
  ) {
    this.limits = owners.flatMap(({ limits }) => limits);
    this.timeWishes = owners.flatMap(({ timeWishes }) => timeWishes);
    this.allPeriods = covered(0, problem.periods);
    this.load = { of: 'load', periods: this.allPeriods };
    this.lunch = lunchOf(problem.school, this.limits);
    this.gaps = { of: 'gaps', lunch: this.lunch };
  }

  daily(measure: Measure, sense: Pattern['sense'], bound: DailyBound): Pattern {
    const bounds = this.problem.resources[this.resource].blocked.map((blocked, day) =>
      typeof bound === 'number' ? bound : bound(this.allPeriods & ~blocked, day),
    );
    return { kind: 'pattern', resource: this.busy, measure, sense, bounds, per: 'day' };
  }

  weekly(measure: Measure, sense: Pattern['sense'], bound: number): Pattern {
    return { kind: 'pattern', resource: this.busy, measure, sense, bounds: [bound], per: 'week' };
  }

  /** A pattern of each sense, for as much of a range as binds. */
  between(per: Pattern['per'], measure: Measure, { least, value, windows }: LimitGiven): Pattern[] {
    const bind = (sense: Pattern['sense'], bound: number): Pattern => ({
      ...(per === 'day' ? this.daily(measure, sense, bound) : this.weekly(measure, sense, bound)),
      windows,
    });
    return least > 0 ? [bind('atMost', value), bind('atLeast', least)] : [bind('atMost', value)];
  }

  wholeDays(per: WholeDays['per'], measure: WholeDays['measure'], most: number, least = 0): WholeDays[] {
    const common = { kind: 'wholeDays', resource: this.busy, measure, per } as const;
    const upper: WholeDays = { ...common, sense: 'atMost', bound: most };
    return least > 0 ? [upper, { ...common, sense: 'atLeast', bound: least }] : [upper];
  }

  changes(
    place: 'room' | 'building',
    per: RoomChangesConstraint['per'],
    bound: number,
    within?: number,
  ): Demand {
    return { kind: 'roomChanges', resource: this.resource, place, per, bound, within };
  }

  /** A class counts once, however many cohorts it has. */
  perClass(demand: Demand): Demand {
    return this.cohortsOfClass === 1 ? demand : { ...demand, factor: 1 / this.cohortsOfClass };
  }

  /** At most `bound` meetings a day of each family of subjects. */
  meetingsPerFamily(bound: number): Demands {
    const { problem, resource } = this;
    const subjects = byId(problem.school.subjects);
    const ofFamily = new Map<string, number[]>();
    const familiesOf = (session: number): string[] =>
      unique(
        this.subjectsIn(problem.sessions[session].lesson).map((id) => lookUp(subjects, id).family ?? id),
      );
    const common = new Set(problem.resources[resource].sessions);
    for (const session of common) for (const family of familiesOf(session)) append(ofFamily, family, session);
    // Courses of one subject have different pupils, so each counts by itself.
    const courses = groupBy(
      problem.resources[this.busy].sessions.filter((session) => !common.has(session)),
      (session) => problem.sessions[session].lesson,
    );
    const ofCourse = [...courses].map(([{ id }, sessions]): [string, number[]] => [
      familiesOf(sessions[0]).at(0) ?? id,
      sessions,
    ]);
    return [...ofFamily, ...ofCourse].map(([family, sessions]) => {
      // A split's sessions on one day are one meeting, so they all go by its first session.
      const meetings = sessions.map((session) => {
        const { lesson, number } = problem.sessions[session];
        return lesson.split ? session - number + 1 : session;
      });
      return (
        unique(meetings).length > bound && {
          kind: 'spread',
          count: 'meetingsPerDay',
          sessions,
          meetings,
          resource,
          family,
          bound,
        }
      );
    });
  }

  /** Of a coupling, a class has only the subjects of its own lines. */
  private subjectsIn(lesson: Lesson): string[] {
    const { key, pupilGroups } = this.problem.resources[this.resource];
    const attended = partsOf(lesson).filter(
      (part) => part.classes.includes(key) || part.pupilGroups.some((id) => pupilGroups.includes(id)),
    );
    return attended.length > 0 ? attended.flatMap(({ subjects }) => subjects) : lesson.subjects;
  }
}

/** The lunch of someone with these limits: their own break, or else the school's. */
export function lunchOf({ week }: School, limits: Limit[]): Lunch | undefined {
  const own = limits.find(({ rule }) => rule === 'lunchBreak');
  if (own?.periods) return { periods: maskOfInterval(own.periods), length: own.value };
  return week.lunch && { periods: maskOfInterval(week.lunch), length: 1, leastLoad: week.lunchDayLength };
}

/** The gaps of someone with these limits. Lunch is none. */
export function gapsOf(school: School, limits: Limit[]): Measure {
  return { of: 'gaps', lunch: lunchOf(school, limits) };
}

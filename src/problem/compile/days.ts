import { append, byId, lookUp, unique } from '../../common/collections';
import type { Limit, Teacher, TimeWish } from '../../school/school';
import type { Measure } from '../constraints';
import { maskOfInterval } from '../grid';
import type { Problem } from '../problem';
import { covered } from '../time';
import type { Demand, Demands } from './demands';

type Pattern = Extract<Demand, { kind: 'pattern' }>;
/** One for all days, or one worked out from a day's unblocked periods. */
type DailyBound = number | ((open: number, day: number) => number);

/** One teacher's or cohort's days, on which rules set bounds. */
export class Days {
  readonly limits: Limit[];
  readonly timeWishes: TimeWish[];
  readonly allPeriods: number;
  readonly load: Measure;
  readonly gaps: Measure;

  /** `owners` are the teacher, or the cohort's pupil groups and class. */
  constructor(
    readonly problem: Problem,
    readonly resource: number,
    owners: Pick<Teacher, 'limits' | 'timeWishes'>[] = [],
  ) {
    this.limits = owners.flatMap(({ limits }) => limits);
    this.timeWishes = owners.flatMap(({ timeWishes }) => timeWishes);
    this.allPeriods = covered(0, problem.periods);
    this.load = { of: 'load', periods: this.allPeriods };
    const lunch = this.limits.find(({ rule }) => rule === 'lunchBreak');
    this.gaps = {
      of: 'gaps',
      lunch: lunch?.periods && { periods: maskOfInterval(lunch.periods), length: lunch.value },
    };
  }

  daily(measure: Measure, sense: Pattern['sense'], bound: DailyBound): Pattern {
    const bounds = this.problem.resources[this.resource].blocked.map((blocked, day) =>
      typeof bound === 'number' ? bound : bound(this.allPeriods & ~blocked, day),
    );
    return { kind: 'pattern', resource: this.resource, measure, sense, bounds, per: 'day' };
  }

  weekly(measure: Measure, sense: Pattern['sense'], bound: number): Pattern {
    return { kind: 'pattern', resource: this.resource, measure, sense, bounds: [bound], per: 'week' };
  }

  /** At most `bound` meetings a day of each family of subjects. */
  meetingsPerFamily(bound: number): Demands {
    const { problem, resource } = this;
    const subjects = byId(problem.school.subjects);
    const ofFamily = new Map<string, number[]>();
    for (const session of problem.resources[resource].sessions) {
      const families = problem.sessions[session].lesson.subjects.map(
        (id) => lookUp(subjects, id).family ?? id,
      );
      for (const family of unique(families)) append(ofFamily, family, session);
    }
    return [...ofFamily].map(([family, sessions]) => {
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
}

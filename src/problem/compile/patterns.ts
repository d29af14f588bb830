import { groupBy, range } from '../../common/collections';
import type { Interval } from '../../school/fields';
import type { Limit, Teacher, TimeWish } from '../../school/school';
import type { RuleName } from '../rules/list';
import type { Measure, PatternConstraint } from '../constraints';
import { complement } from '../grid';
import type { Problem } from '../problem';
import { countPeriods, covered, firstPeriod, periodsIn, type WeekMask } from '../time';
import type { Cohort } from './cohorts';

type Sense = PatternConstraint['sense'];
/** One for all days, or one worked out from a day's unblocked periods. */
type DailyBound = number | ((open: number, day: number) => number);

const START: Measure = { of: 'start' };

function maskOf({ first, last }: Interval): number {
  return covered(first - 1, last - first + 1);
}

/** Collects the bounds on one teacher's or cohort's days and week. */
class Patterns {
  readonly constraints: PatternConstraint[] = [];
  readonly load: Measure;
  readonly used: Measure;
  readonly gaps: Measure;
  private readonly allPeriods: number;
  private readonly open: WeekMask;

  constructor(
    private readonly problem: Problem,
    private readonly resource: number,
    limits: Limit[],
    wishes: TimeWish[],
  ) {
    this.allPeriods = covered(0, problem.periods);
    this.open = complement(problem.school.week, problem.resources[resource].blocked);
    this.load = { of: 'load', periods: this.allPeriods };
    this.used = { of: 'used', periods: this.allPeriods };
    const lunch = limits.find(({ rule }) => rule === 'lunchBreak');
    this.gaps = {
      of: 'gaps',
      lunch: lunch?.periods && { periods: maskOf(lunch.periods), length: lunch.value },
    };
    for (const limit of limits) this.limit(limit);
    for (const alike of groupBy(wishes, ({ period, price, wanted }) =>
      [period, price, wanted].join(),
    ).values()) {
      this.wish(alike);
    }
  }

  daily(
    rule: RuleName,
    measure: Measure,
    sense: Sense,
    bound: DailyBound,
    price?: number,
  ): PatternConstraint {
    const bounds = this.open.map((open, day) => (typeof bound === 'number' ? bound : bound(open, day)));
    return this.add({ rule, measure, sense, bounds, price, per: 'day' });
  }

  weekly(rule: RuleName, measure: Measure, sense: Sense, bound: number, price?: number): PatternConstraint {
    return this.add({ rule, measure, sense, bounds: [bound], price, per: 'week' });
  }

  private limit({ rule, value, price, periods: interval }: Limit): PatternConstraint {
    const periods = interval ? maskOf(interval) : this.allPeriods;
    switch (rule) {
      case 'minPeriodsPerDay':
        return Object.assign(this.daily(rule, this.load, 'atLeast', value, price), { exceptEmptyDays: true });
      case 'maxPeriodsPerDay':
        return this.daily(rule, { of: 'load', periods }, 'atMost', value, price);
      case 'minDaysPerWeek':
        return this.weekly(rule, { of: 'taughtDay' }, 'atLeast', value, price);
      case 'maxDaysPerWeek':
        return this.weekly(rule, { of: 'used', periods }, 'atMost', value, price);
      case 'maxPeriodsInRow':
        return this.daily(rule, { of: 'run' }, 'atMost', value, price);
      case 'maxSpanPerDay':
        return this.daily(rule, { of: 'span' }, 'atMost', value, price);
      case 'maxGapsPerDay':
        return this.daily(rule, this.gaps, 'atMost', value, price);
      case 'maxGapsPerWeek':
        return this.weekly(rule, this.gaps, 'atMost', value, price);
      case 'lunchBreak':
        return this.daily(rule, { of: 'busy', periods }, 'atMost', countPeriods(periods) - value, price);
      case 'maxLateStarts':
        this.daily(rule, START, 'atMost', (open) => periodsIn(open).slice(0, 2).at(-1) ?? 0, price);
        return this.weekly(rule, { of: 'lateStart' }, 'atMost', value, price);
    }
  }

  /** Wishes that differ only in their day. */
  private wish(wishes: TimeWish[]): void {
    const [{ period, price, wanted = false }] = wishes;
    const { days } = this.problem.school.week;
    const bound = (_: number, day: number): number =>
      Number(wishes.some((wish) => wish.day === days[day]) === wanted);
    this.daily(
      'timeWish',
      { of: 'load', periods: covered(period - 1, 1) },
      wanted ? 'atLeast' : 'atMost',
      bound,
      price,
    );
  }

  private add(fields: Omit<PatternConstraint, 'kind' | 'resource'>): PatternConstraint {
    const constraint: PatternConstraint = { kind: 'pattern', resource: this.resource, ...fields };
    this.constraints.push(constraint);
    return constraint;
  }
}

export function teacherPatterns(problem: Problem, resource: number, teacher: Teacher): PatternConstraint[] {
  const { relax, weights } = problem.school;
  const { freeDays, maxGaps, maxExtraGaps, maxPeriodsPerDay } = teacher;
  const patterns = new Patterns(problem, resource, teacher.limits, teacher.timeWishes);
  const { gaps, used, load } = patterns;
  patterns.daily('teacherGaps', gaps, 'atMost', 0, weights.teacherGaps);
  if (maxGaps !== undefined) {
    patterns.weekly('teacherMaxGaps', gaps, 'atMost', maxGaps, relax.teacherMaxGaps);
    if (relax.teacherMaxGaps !== undefined && maxExtraGaps !== undefined) {
      patterns.weekly('teacherExtraGaps', gaps, 'atMost', maxGaps + maxExtraGaps);
    }
  }
  if (freeDays) patterns.weekly('freeDays', used, 'atMost', problem.days - freeDays, relax.freeDays);
  if (maxPeriodsPerDay !== undefined) patterns.daily('teacherDayLoad', load, 'atMost', maxPeriodsPerDay);
  return patterns.constraints;
}

export function cohortPatterns(problem: Problem, resource: number, cohort: Cohort): PatternConstraint[] {
  const { relax, rules, weights, week } = problem.school;
  const { minDayLength = 0, maxDayLength, latestStart } = cohort.schoolClass;
  const parts = [...cohort.groups, cohort.schoolClass];
  const patterns = new Patterns(
    problem,
    resource,
    parts.flatMap(({ limits }) => limits),
    parts.flatMap(({ timeWishes }) => timeWishes),
  );
  if (rules.noClassGaps) patterns.daily('classGaps', patterns.gaps, 'atMost', 0);
  if (minDayLength > 0) {
    const shortest = (open: number): number => Math.min(minDayLength, countPeriods(open));
    patterns.daily('shortDay', patterns.load, 'atLeast', shortest, relax.shortDay);
  }
  if (maxDayLength !== undefined)
    patterns.daily('longDay', patterns.load, 'atMost', maxDayLength, relax.longDay);
  if (week.coreTime) {
    const periods = maskOf(week.coreTime);
    patterns.daily('coreTime', { of: 'load', periods }, 'atLeast', (open) => countPeriods(open & periods));
  }
  if (latestStart !== undefined) {
    const latest = latestStart - 1;
    const scores = range(week.periods).map((period) =>
      period < latest ? 1 : period < latest + minDayLength ? 2 : 3,
    );
    patterns.daily('earlyStart', { of: 'score', scores }, 'atMost', 0, weights.earlyStart);
    if (rules.enforceLatestStart) {
      patterns.daily('latestStart', START, 'atMost', (open) => Math.max(latest, firstPeriod(open)));
    }
  }
  return patterns.constraints;
}

import { constant, type Linear, minus, times, total } from '../../mip/linear';
import type { Model } from '../../mip/model';
import { forbidsGaps, isHard, type PatternConstraint } from '../../problem/constraints';
import { GOALS } from '../../problem/rules/list';
import { periodsIn } from '../../problem/time';
import { DayMeasures } from './day-measures';
import type { EscalatingModel } from './escalating-model';
import type { DayVariables } from './occupancy';

export interface ResourceWeek {
  name: string;
  days: (DayVariables | undefined)[];
  /** For the days outside the scope, whether they have lessons. */
  isTaughtOn: (day: number) => boolean;
}

/** The bounds on one resource's days and week: KlaTa, KlaSS, MaxBeg, FrüBeg, LeSS, LeFT, and all limits. */
export function addPatterns(model: EscalatingModel, week: ResourceWeek, patterns: PatternConstraint[]): void {
  const rules = {
    hasNoGaps: patterns.some(forbidsGaps),
    countsDays: patterns.some(({ measure, sense }) => measure.of === 'used' && sense === 'atMost'),
  };
  const days = week.days.map(
    (day, index) => day && new DayMeasures(model, `${week.name}_${index + 1}`, day, rules),
  );
  for (const pattern of patterns.filter(({ price }) => price !== 0)) {
    const parts = days.map(
      (day, index) => day && (pattern.windows?.[index].map((window) => day.within(window)) ?? [day]),
    );
    model.book(pattern, () => (pattern.per === 'week' ? addWeekly : addDaily)(model, week, pattern, parts));
  }
}

/** By day, what a pattern measures; undefined for a day outside the scope. */
type DayParts = (DayMeasures[] | undefined)[];

function bind(
  model: Model,
  { name }: ResourceWeek,
  { rule, sense, price }: PatternConstraint,
  value: Linear,
  bound: number,
): void {
  model[sense === 'atMost' ? 'limit' : 'demand'](`${rule}_${name}`, value, bound, price);
}

function addWeekly(model: Model, week: ResourceWeek, pattern: PatternConstraint, days: DayParts): void {
  const { measure, sense, bounds, windows, exceptEmptyDays } = pattern;
  const isWholeDay =
    measure.of === 'taughtDay' ||
    (measure.of === 'used' && periodsIn(measure.periods).length === week.days.find(Boolean)?.taught.length);
  // A day outside the scope counts as much as is sure for an upper bound, and as much as can be for a lower one.
  const guess = (day: number): number => {
    if (!week.isTaughtOn(day)) return 0;
    if (isWholeDay && !windows) return 1;
    return sense === 'atLeast' ? bounds[0] : 0;
  };
  const value = total(
    days.flatMap((parts, day) => parts?.map((part) => part.of(measure)) ?? constant(guess(day))),
  );
  if (!exceptEmptyDays || sense === 'atMost') return bind(model, week, pattern, value, bounds[0]);
  const isTaught = model.any(
    `teaches_${week.name}`,
    days.flatMap((parts = []) => parts.map((part) => part.isTaught())),
    true,
  );
  bind(model, week, pattern, minus(value, times(bounds[0], isTaught)), 0);
}

function addDaily(model: Model, week: ResourceWeek, pattern: PatternConstraint, days: DayParts): void {
  const { rule, measure, sense, bounds, price } = pattern;
  days.forEach((parts = [], index) => {
    const bound = bounds[index];
    const bindTo = (value: Linear, limit = 0): void => bind(model, week, pattern, value, limit);
    for (const day of parts) {
      if (GOALS.includes(rule) && price !== undefined && sense === 'atMost' && bound === 0)
        model.charge(day.of(measure), price);
      else if (measure.of === 'start') bindTo(total(day.waiting(bound, isHard(pattern) ? bound : undefined)));
      else if (measure.of === 'run') bindTo(total(day.runsBeyond(bound, isHard(pattern))));
      else if (pattern.exceptEmptyDays && sense === 'atLeast')
        bindTo(minus(day.of(measure), times(bound, day.isTaught())));
      else bindTo(day.of(measure), bound);
    }
  });
}

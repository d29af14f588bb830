import { constant, type Linear, minus, times, total, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import type { WholeDaysConstraint } from '../../problem/constraints';
import { covered } from '../../problem/time';
import { morningsOf } from '../../problem/whole-days';
import { DayMeasures } from './day-measures';
import type { Parts } from './kinds';

/** What a model knows of one half of a day. */
export interface Half {
  load: Linear;
  used: Linear;
}

/** The part of a bound that follows from the halves' loads. An undefined half lies outside the model. */
export function bindHalves(
  model: Model,
  constraint: WholeDaysConstraint,
  halves: (Half | undefined)[],
): void {
  const { rule, measure, per, sense, bound } = constraint;
  if (measure === 'gaps') return;
  const values = morningsOf(halves.length).map((day) => {
    const pair = halves.slice(day, day + 2);
    const known = pair.filter((half) => half !== undefined);
    // What lies outside may be just what a lower bound needs.
    if (sense === 'atLeast' && known.length < pair.length) return undefined;
    const uses = known.map(({ used }) => used);
    const isUsed = (): Linear => model.any(`${rule}_used`, uses, true);
    if (measure === 'used') return isUsed();
    if (measure === 'bothHalves') return minus(total(uses), isUsed());
    const load = total(known.map((half) => half.load));
    // An empty day is credited with the bound.
    return per === 'day' && sense === 'atLeast'
      ? total([minus(load, times(bound, isUsed())), constant(bound)])
      : load;
  });
  bind(model, constraint, values);
}

export function addWholeDays(constraint: WholeDaysConstraint, { model, occupancy }: Parts): void {
  const { rule, resource, measure } = constraint;
  const week = occupancy.days[resource];
  if (measure !== 'gaps' && measure !== 'span') {
    const halves = week.map(
      (day) => day && { load: total(day.taught), used: model.any(`${rule}_half`, day.taught, true) },
    );
    return bindHalves(model, constraint, halves);
  }
  const values = morningsOf(week.length).map((morning) => {
    // Blocked periods are no gaps, so they are taken out of the row.
    const taught = week
      .slice(morning, morning + 2)
      .flatMap(
        (day) =>
          day?.taught.filter((_, period) => measure === 'span' || (day.blocked & covered(period, 1)) === 0) ??
          [],
      );
    const day = { taught, duty: taught.map(() => ZERO), blocked: 0 };
    const measures = new DayMeasures(model, rule, day, { hasNoGaps: false, countsDays: false });
    return measures.of(measure === 'span' ? { of: 'span' } : { of: 'gaps', lunch: undefined });
  });
  bind(model, constraint, values);
}

function bind(
  model: Model,
  { rule, per, sense, bound, price }: WholeDaysConstraint,
  days: (Linear | undefined)[],
): void {
  const known = days.filter((value) => value !== undefined);
  if (days.length === 0 || (per === 'week' && known.length < days.length)) return;
  for (const value of per === 'day' ? known : [total(known)])
    model[sense === 'atMost' ? 'limit' : 'demand'](rule, value, bound, price);
}

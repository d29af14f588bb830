import { range } from '../../../../common/collections';
import { type Linear, minus, times, total } from '../../../../mip/linear';
import { type ByKind, ignored, type PatternConstraint } from '../../../../problem/constraints';
import { countPeriods, covered, dayOf } from '../../../../problem/time';
import { bindHalves } from '../../../model/whole-day-rows';
import type { WeekModel } from './week-model';

/** For each kind of constraint, as much as the days of the sessions can tell. The day models see to the rest. */
export const WEEK_ROWS_BY_KIND: ByKind<WeekModel> = {
  starts({ session, forbidden, price = 0 }, { model, domains, days }) {
    const unavoidable = days[session].filter(
      (_, day) => (domains[session].starts[day] & ~forbidden[day]) === 0,
    );
    model.charge(total(unavoidable), price);
  },
  pattern: addPattern,
  spread: (constraint, { dayRows }) => dayRows.spread(constraint),
  pairs: (constraint, { dayRows }) => dayRows.pairs(constraint),
  pin({ rule, start, sessions, price }, week) {
    if (start !== undefined) week.model.demand(rule, week.countOn(sessions, dayOf(start)), 1, price);
  },
  edge({ rule, sessions, side, price }, week) {
    for (const day of range(week.problem.days))
      week.model.limit(rule, week.countOn(sessions, day), side === 'last' ? 1 : 2, price);
  },
  presence({ rule, count, sessions, windows, least, most, price }, week) {
    for (const window of count === 'starts' ? windows : []) {
      const startsOn = (isCounted: (starts: number, periods: number) => boolean): Linear =>
        total(
          sessions.flatMap((session) =>
            week.days[session].filter((_, day) => isCounted(week.domains[session].starts[day], window[day])),
          ),
        );
      week.model.limit(
        rule,
        startsOn((starts, periods) => (starts & ~periods) === 0),
        most,
        price,
      );
      week.model.demand(
        rule,
        startsOn((starts, periods) => (starts & periods) !== 0),
        least,
        price,
      );
    }
  },
  wholeDays(constraint, week) {
    const { resource } = constraint;
    const { sessions, mayOverlap } = week.problem.resources[resource];
    if (mayOverlap) return;
    const halves = range(week.problem.days).map((day) => ({
      load: week.loadOn(sessions, day),
      used: week.usedOn(resource, day),
    }));
    bindHalves(week.model, constraint, halves);
  },
  // These depend on the periods within a day.
  travel: ignored,
  roomChanges: ignored,
  rest: ignored,
  // Rooms and teachers are picked together with the periods.
  assignment: ignored,
  workload: ignored,
  // Standby is chosen together with the periods.
  standby: ignored,
  moves({ rule, homes, bound, price }, { model, days }) {
    const away = homes.flatMap((starts, session) =>
      days[session].filter((_, day) => !starts.some((home) => dayOf(home) === day)),
    );
    model.limit(rule, total(away), bound, price);
  },
};

/** KlaTa and LeFT, and whatever else a day's load says about a limit. */
function addPattern(pattern: PatternConstraint, week: WeekModel): void {
  const { rule, resource, measure, per, sense, bounds, price, exceptEmptyDays } = pattern;
  const { model, problem } = week;
  const { sessions, blocked, mayOverlap } = problem.resources[resource];
  // How long a day with courses is depends on how they overlap, and what lies in a window on the periods.
  if (mayOverlap || pattern.windows) return;
  const all = covered(0, problem.periods);
  const each = range(problem.days);
  if (per === 'week') {
    const used = (): Linear => total(each.map((day) => week.usedOn(resource, day)));
    if (measure.of === 'used' && measure.periods === all) model.limit(rule, used(), bounds[0], price);
    if (measure.of === 'taughtDay') model.demand(rule, used(), bounds[0], price);
    return;
  }
  if (measure.of !== 'load' && measure.of !== 'busy' && measure.of !== 'span') return;
  for (const day of each) {
    const load = week.loadOn(sessions, day);
    if (sense === 'atMost')
      model.limit(
        rule,
        load,
        bounds[day] + (measure.of === 'span' ? 0 : countPeriods(all & ~measure.periods & ~blocked[day])),
        price,
      );
    else if (exceptEmptyDays)
      model.demand(rule, minus(load, times(bounds[day], week.usedOn(resource, day))), 0, price);
    else model.demand(rule, load, bounds[day], price);
  }
}

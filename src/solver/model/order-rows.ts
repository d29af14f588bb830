import { groupBy, range, unique } from '../../common/collections';
import { isConstant, type Linear, minus, ONE, times, total, ZERO } from '../../mip/linear';
import {
  type EdgeConstraint,
  forbidsGaps,
  type RestConstraint,
  type TravelConstraint,
} from '../../problem/constraints';
import { restBetween } from '../../problem/measures';
import { covered, dayOf, periodOf, timeAt } from '../../problem/time';
import type { Parts } from './kinds';
import type { SessionGroup } from './starts';

/** Rand. In core time the neighbours are constants, which turns these rows into Rand-Kz. */
export function addEdges(
  { rule, resource, sessions, side, price }: EdgeConstraint,
  { model, starts, occupancy }: Parts,
): void {
  const hasNoGaps = occupancy.patternsOf.get(resource)?.some(forbidsGaps) ?? false;
  const known = new Map<string, Linear>();
  const taughtAmong = (day: number, periods: number[]): Linear => {
    const key = [day, ...periods].join();
    const variables = occupancy.days[resource][day];
    if (variables && !known.has(key)) {
      const open = periods.filter((period) => ((variables.blocked >> period) & 1) === 0);
      // Without gaps, the nearest open period tells for all beyond it.
      known.set(
        key,
        model.any(
          'beside',
          (hasNoGaps ? open.slice(0, 1) : open).map((period) => variables.taught[period]),
        ),
      );
    }
    return known.get(key) ?? ZERO;
  };
  for (const { at, length, name } of starts.groupsOf(sessions)) {
    for (const [time, count] of at) {
      const periods = range(occupancy.days[resource][dayOf(time)]?.taught.length ?? 0);
      const before =
        side === 'last' ? ONE : taughtAmong(dayOf(time), periods.slice(0, periodOf(time)).reverse());
      const after = taughtAmong(dayOf(time), periods.slice(periodOf(time) + length));
      model.limit(`${rule}_${name}`, total([count, before, after]), 2, price);
    }
  }
}

/** KlaWeg and LeWeg, with one row for each building and change of period in place of one for each pair of lessons. */
export function addTravel(
  { rule, resource, price }: TravelConstraint,
  { problem, model, starts, assignments }: Parts,
): void {
  const { key, sessions } = problem.resources[resource];
  const buildingsOf = (groups: SessionGroup[]): number[] =>
    unique(
      groups.flatMap(({ needs }) =>
        needs.flatMap((need) => need.candidates.flatMap((room) => problem.assignables[room].building ?? [])),
      ),
    );
  const groups = starts.groupsOf(sessions).filter(({ at }) => at.size > 0);
  const buildings = buildingsOf(groups);
  if (buildings.length < 2) return;
  // Within one lesson there is no travel, so one that uses several buildings needs rows of its own.
  const lessons = [...groupBy(groups, (group) => problem.sessions[group.sessions[0]].lesson).values()];
  const spread = lessons.filter((lesson) => buildingsOf(lesson).length > 1);
  const cases = [
    { leaving: lessons.filter((lesson) => !spread.includes(lesson)).flat(), arriving: groups },
    ...spread.map((lesson) => ({
      leaving: lesson,
      arriving: groups.filter((group) => !lesson.includes(group)),
    })),
  ];
  const changes = range(problem.periods)
    .slice(1)
    .filter((period) => ((problem.longBreaks >> (period - 1)) & 1) === 0);
  for (const time of range(problem.days).flatMap((day) => changes.map((period) => timeAt(day, period)))) {
    let slack: Linear | undefined;
    for (const { leaving, arriving } of cases) {
      for (const building of buildings) {
        const ends = total(
          leaving.map((group) => assignments.isIn(group, time - group.length, (site) => site === building)),
        );
        const begins = total(
          arriving.map((group) => assignments.isIn(group, time, (site) => site !== building)),
        );
        if (isConstant(ends, 0) || isConstant(begins, 0)) continue;
        slack ??= model.slack(rule, price, 1);
        model.atMost(`${rule}_${key}_${starts.nameOf(time)}`, total([ends, begins]), total([ONE, slack]));
      }
    }
  }
}

/** A lesson late on one day and one early on the next lack as much rest as they are too near. */
export function addRest(
  { rule, resource, days, bound, price }: RestConstraint,
  { problem, model, occupancy }: Parts,
): void {
  const week = occupancy.days[resource];
  for (const day of days) {
    const slack = model.slack(rule, price, bound);
    week.at(day)?.taught.forEach((late, last) => {
      week.at((day + 1) % problem.days)?.taught.forEach((early, first) => {
        const missing = bound - restBetween(problem.periods, covered(last, 1), covered(first, 1));
        if (missing > 0) model.atMost(rule, times(missing, minus(total([late, early]), ONE)), slack);
      });
    });
  }
}

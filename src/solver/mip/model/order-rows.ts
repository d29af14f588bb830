import { groupBy, range, unique } from '../../../common/collections';
import {
  type EdgeConstraint,
  forbidsGaps,
  type RoomChangesConstraint,
  type TravelConstraint,
} from '../../../problem/constraints';
import { dayOf, periodOf, timeAt } from '../../../problem/time';
import type { Parts } from './kinds';
import { isConstant, type Linear, minus, ONE, total, ZERO } from './linear';
import type { Group } from './starts';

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
  { problem, model, starts, rooms }: Parts,
): void {
  const { key, sessions } = problem.resources[resource];
  const buildingsOf = (groups: Group[]): number[] =>
    unique(
      groups.flatMap(({ needs }) =>
        needs.flatMap((need) => need.rooms.flatMap((room) => problem.rooms[room].building ?? [])),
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
          leaving.map((group) => rooms.isIn(group, time - group.length, (site) => site === building)),
        );
        const begins = total(arriving.map((group) => rooms.isIn(group, time, (site) => site !== building)));
        if (isConstant(ends, 0) || isConstant(begins, 0)) continue;
        slack ??= model.slack(rule, price, 1);
        model.atMost(`${rule}_${key}_${starts.nameOf(time)}`, total([ends, begins]), total([ONE, slack]));
      }
    }
  }
}

/** For each room and period, whether the resource was last in it. Any difference to the period before is a change. */
export function addRoomChanges(
  { rule, resource, bound, price }: RoomChangesConstraint,
  { problem, model, starts, rooms }: Parts,
): void {
  const { key, sessions } = problem.resources[resource];
  const name = `${rule}_${key}`;
  for (const day of range(problem.days)) {
    const times = range(problem.periods).map((period) => timeAt(day, period));
    const groups = starts
      .groupsOf(sessions)
      .filter(({ at, needs }) => needs.length > 0 && times.some((time) => at.has(time)));
    const possible = unique(groups.flatMap(({ needs }) => needs.flatMap((need) => need.rooms)));
    if (possible.length < 2) continue;
    let before: Linear[] = [];
    const changes = times.map((time) => {
      const entering = possible.map((room) => total(groups.map((group) => rooms.held(group, time, [room]))));
      const entersAny = model.any(name, entering);
      const change = model.real(name);
      before = entering.map((enters, index) => {
        const isIn = model.real(name);
        model.atMost(name, enters, isIn);
        model.atMost(name, total([isIn, entersAny]), total([enters, ONE]));
        model.atMost(name, minus(isIn, before[index] ?? isIn), change);
        model.atMost(name, minus(before[index] ?? isIn, isIn), change);
        return isIn;
      });
      return change;
    });
    model.limit(name, total(changes), bound, price);
  }
}

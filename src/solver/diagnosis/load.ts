import { groupBy, range, sum } from '../../common/collections';
import { isHard, ofKind, type PatternConstraint } from '../../problem/constraints';
import type { Problem } from '../../problem/problem';
import { countPeriods, covered } from '../../problem/time';
import { type Conflict, conflict, periodsOf, type Wording } from './conflict';

export function hardPatternsOf(problem: Problem): Map<number, PatternConstraint[]> {
  return groupBy(ofKind(problem.constraints, 'pattern').filter(isHard), ({ resource }) => resource);
}

/** Teachers and classes with more to do than they have time for, or too little to fill their days. */
export function overloadedPeople(problem: Problem): Conflict[] {
  const patternsOf = hardPatternsOf(problem);
  return problem.resources.flatMap((who, resource) => {
    const load = periodsOf(problem, who.sessions);
    const open = who.blocked.map((periods) => covered(0, problem.periods) & ~periods);
    const has: Wording = (say) =>
      say.pick(
        `${say.resource(who)} has ${say.periodCount(load)} of lessons`,
        `${say.resource(who)} hat ${say.periodCount(load)} Unterricht`,
      );
    let limits = patternsOf.get(resource) ?? [];
    const isOverloaded = (some: PatternConstraint[]): boolean => load > capacity(problem, open, some);
    if (isOverloaded(limits)) {
      for (const limit of limits) {
        const others = limits.filter((other) => other !== limit);
        if (isOverloaded(others)) limits = others;
      }
      const sentence: Wording = (say) => {
        const blocks = who.blocked.some(Boolean) ? [say.pick('the blocked periods', 'Sperrzeiten')] : [];
        const causes = say.list([...blocks, ...limits.map((limit) => say.rule(limit))]);
        const time = capacity(problem, open, limits);
        return say.pick(
          `${has(say)}, but time for only ${time}${causes && `, given ${causes}`}`,
          `${has(say)}, aber nur Zeit für ${time}${causes && `, wegen ${causes}`}`,
        );
      };
      return conflict(problem, sentence, {
        rules: ['clash', ...limits.map(({ rule }) => rule)],
        resources: [resource],
      });
    }
    return limits.flatMap((limit) => {
      const { measure, sense, per, bounds, exceptEmptyDays } = limit;
      if (
        measure.of !== 'load' ||
        sense !== 'atLeast' ||
        per !== 'day' ||
        exceptEmptyDays ||
        sum(bounds) <= load
      )
        return [];
      const sentence: Wording = (say) =>
        say.pick(
          `${has(say)}, but ${say.rule(limit)} calls for ${sum(bounds)}`,
          `${has(say)}, aber ${say.rule(limit)} verlangt ${sum(bounds)}`,
        );
      return conflict(problem, sentence, {
        rules: [limit.rule],
        resources: [resource],
      });
    });
  });
}

function capacity({ periods }: Problem, open: number[], limits: PatternConstraint[]): number {
  const perDay = open.map(countPeriods);
  let days = open.length;
  for (const { measure, per, bounds } of limits.filter(({ sense }) => sense === 'atMost')) {
    if (per === 'week' && measure.of === 'used' && measure.periods === covered(0, periods))
      days = Math.min(days, Math.max(0, bounds[0]));
    if (per === 'day' && (measure.of === 'load' || measure.of === 'busy' || measure.of === 'span')) {
      const counts = measure.of === 'span' ? -1 : measure.periods;
      open.forEach(
        (own, day) => (perDay[day] = Math.min(perDay[day], bounds[day] + countPeriods(own & ~counts))),
      );
    }
  }
  return sum(perDay.sort((a, b) => b - a).slice(0, days));
}

/** Sets of rooms that are needed for more periods than they are open. */
export function overloadedRooms(problem: Problem): Conflict[] {
  const needs = problem.sessions.flatMap(({ needs: own, length }) =>
    own.filter(({ optional }) => !optional).map((need) => ({ ...need, length })),
  );
  const pools = [...groupBy(needs, ({ rooms }) => rooms.join()).values()].map((alike) => ({
    ...alike[0],
    demand: sum(alike.map(({ length }) => length)),
  }));
  return pools.flatMap(({ rooms, group }) => {
    const inside = new Set(rooms);
    const demand = sum(
      pools.filter((pool) => pool.rooms.every((room) => inside.has(room))).map((pool) => pool.demand),
    );
    const openPeriods = (room: number): number =>
      sum(
        range(problem.days).map(
          (day) => problem.periods - countPeriods(problem.rooms[room].blocked[day] | problem.closed[day]),
        ),
      );
    const supply = sum(rooms.map(openPeriods));
    if (demand <= supply) return [];
    const sentence: Wording = (say) => {
      const need = `${say.periodCount(demand)} in ${say.pool({ group, rooms })}`;
      return say.pick(
        `lessons need ${need}, where only ${supply} are open`,
        `der Unterricht braucht ${need}, frei sind dort nur ${supply}`,
      );
    };
    return conflict(problem, sentence, { rules: ['rooms'], rooms, roomGroups: [group] });
  });
}

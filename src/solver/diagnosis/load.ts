import { groupBy, range, sum } from '../../common/collections';
import { joined, listed, msg } from '../../language/message';
import { isHard, ofKind, type PatternConstraint } from '../../problem/constraints';
import { Phrases } from '../../problem/phrases';
import { extremeOf, periodsOf, type Problem, type Resource } from '../../problem/problem';
import { countPeriods, covered } from '../../problem/time';
import { alikeWeeks, haveCommonWeek } from '../../problem/weeks';
import type { Conflict } from '../explanation';
import { conflict } from './conflict';

export function hardPatternsOf(problem: Problem): Map<number, PatternConstraint[]> {
  return groupBy(
    ofKind(problem.constraints, 'pattern').filter((pattern) => isHard(pattern) && !pattern.windows),
    ({ resource }) => resource,
  );
}

/** Teachers and classes with more to do than they have time for, or too little to fill their days. */
export function overloadedPeople(problem: Problem): Conflict[] {
  const phrases = new Phrases(problem);
  const patternsOf = hardPatternsOf(problem);
  return problem.resources.flatMap((who, resource) => {
    if (who.mayOverlap) return [];
    const load = periodsOf(problem, who.sessions);
    const has = msg('{who} has {load, plural, one {# period} other {# periods}} of lessons', {
      who: phrases.resource(who),
      load,
    });
    let limits = patternsOf.get(resource) ?? [];
    const isOverloaded = (some: PatternConstraint[]): boolean => load > capacity(problem, who, some);
    if (isOverloaded(limits)) {
      for (const limit of limits) {
        const others = limits.filter((other) => other !== limit);
        if (isOverloaded(others)) limits = others;
      }
      const blocks = who.blocked.some(Boolean) ? [msg('the blocked periods')] : [];
      const causes = [...blocks, ...limits.map((limit) => phrases.rule(limit))];
      const values = { has, time: capacity(problem, who, limits), causes: listed(causes) };
      const reason =
        causes.length > 0
          ? msg('{has}, but time for only {time}, given {causes}', values)
          : msg('{has}, but time for only {time}', values);
      return conflict(problem, reason, {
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
        sum(bounds) <=
          extremeOf(problem, who.sessions, (session) => problem.sessions[session].length, Math.max)
      )
        return [];
      const values = { has, rule: phrases.rule(limit), needed: sum(bounds) };
      const reason = msg('{has}, but {rule} calls for {needed}', values);
      return conflict(problem, reason, { rules: [limit.rule], resources: [resource] });
    });
  });
}

/** The most periods of lessons that someone's blocked periods and limits leave time for. */
export function capacity({ periods }: Problem, who: Resource, limits: PatternConstraint[]): number {
  const open = who.blocked.map((blocked) => covered(0, periods) & ~blocked);
  const perDay = open.map(countPeriods);
  let days = open.length;
  for (const { measure, per, bounds } of limits.filter(({ sense }) => sense === 'atMost')) {
    if (per === 'week' && measure.of === 'used' && measure.periods === covered(0, periods))
      days = Math.min(days, Math.max(0, bounds[0]));
    if (per === 'day' && (measure.of === 'load' || measure.of === 'busy' || measure.of === 'span')) {
      const counts = measure.of === 'span' ? -1 : measure.periods;
      open.forEach(
        (mask, day) => (perDay[day] = Math.min(perDay[day], bounds[day] + countPeriods(mask & ~counts))),
      );
    }
  }
  return sum(perDay.sort((a, b) => b - a).slice(0, days));
}

/** Sets of rooms that are needed for more periods than they are open, or than that share of them. */
export function overloadedPools(problem: Problem, share = 1): Conflict[] {
  const masks = problem.sessions.flatMap(({ needs }) => needs.map(({ weeks }) => weeks));
  return alikeWeeks(problem.school, masks).flatMap((weeks) => overloadedPoolsIn(problem, weeks, share));
}

function overloadedPoolsIn(problem: Problem, weeks: number, share: number): Conflict[] {
  const needs = problem.sessions.flatMap(({ needs: wanted }, session) =>
    wanted
      .filter((need) => !need.optional && haveCommonWeek(need.weeks, weeks))
      .map((need) => ({ ...need, session })),
  );
  const pools = [...groupBy(needs, ({ candidates }) => candidates.join()).values()].map((alike) => ({
    ...alike[0],
    demand: periodsOf(
      problem,
      alike.map(({ session }) => session),
    ),
  }));
  const phrases = new Phrases(problem);
  return pools.flatMap(({ candidates, group }) => {
    const inside = new Set(candidates);
    const demand = sum(
      pools.filter((pool) => pool.candidates.every((room) => inside.has(room))).map((pool) => pool.demand),
    );
    const openPeriods = (room: number): number =>
      sum(
        range(problem.days).map(
          (day) =>
            problem.periods - countPeriods(problem.assignables[room].blocked[day] | problem.closed[day]),
        ),
      );
    const supply = sum(candidates.map(openPeriods));
    if (demand <= share * supply) return [];
    const reason = msg(
      'lessons need {demand, plural, one {# period} other {# periods}} in {pool}, where only {supply} are open',
      { demand, pool: joined([phrases.pool({ group, candidates }), phrases.weeks(weeks)]), supply },
    );
    return conflict(problem, reason, { rules: ['rooms'], rooms: candidates, roomGroups: [group] });
  });
}

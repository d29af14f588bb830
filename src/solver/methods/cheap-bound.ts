import { groupBy, range, sum } from '../../common/collections';
import { ofKind, type PatternConstraint } from '../../problem/constraints';
import { roundCost } from '../../problem/evaluate/assess';
import { dailyBreach } from '../../problem/measures';
import { extremeOf, periodsOf, type Problem } from '../../problem/problem';
import { countPeriods } from '../../problem/time';

/** Beyond this, a day has too many patterns to try them all. */
const MOST_PERIODS = 11;

/** A cost that no timetable undercuts: each class's cheapest week on its own, and the least that standby costs. */
export function cheapBound(problem: Problem): number {
  const known = new Map<string, number[]>();
  const daily = ofKind(problem.constraints, 'pattern').filter(
    ({ per, account }) => per === 'day' && account?.escalation !== 'once',
  );
  const classes = [...groupBy(daily, ({ resource }) => resource)].map(([resource, patterns]) => {
    const { kind, sessions, blocked, mayOverlap } = problem.resources[resource];
    if (
      kind !== 'class' ||
      mayOverlap ||
      problem.periods > MOST_PERIODS ||
      !patterns.some(({ price }) => price)
    )
      return 0;
    let cheapestWeek = [0];
    for (const day of range(problem.days)) {
      const profile = JSON.stringify([
        blocked[day],
        patterns.map((pattern) => ({
          ...pattern,
          resource: 0,
          bounds: pattern.bounds[day],
          windows: pattern.windows?.[day],
        })),
      ]);
      const cheapestDay = known.get(profile) ?? cheapestByLoad(patterns, day, blocked[day], problem.periods);
      known.set(profile, cheapestDay);
      const sofar = cheapestWeek;
      cheapestWeek = range(sofar.length + problem.periods).map((load) =>
        Math.min(...cheapestDay.map((cost, today) => cost + (sofar[load - today] ?? Infinity))),
      );
    }
    const most = extremeOf(problem, sessions, (session) => problem.sessions[session].length, Math.max);
    const cost = Math.min(...cheapestWeek.slice(periodsOf(problem, sessions), most + 1));
    return cost === Infinity ? 0 : cost;
  });
  // A wanted duty is either served, and then counts as a gap, or missing.
  const { weights, standby } = problem.school;
  const duties = standby.map(({ wanted, maxShortfall = wanted }) => {
    const optional = Math.min(wanted, maxShortfall);
    return (
      (wanted - optional) * weights.teacherGaps + optional * Math.min(weights.teacherGaps, weights.standby)
    );
  });
  return roundCost(sum(classes) + sum(duties));
}

function cheapestByLoad(
  patterns: PatternConstraint[],
  day: number,
  blocked: number,
  periods: number,
): number[] {
  const cheapest = range(periods + 1).map(() => Infinity);
  for (let taught = 0; taught < 1 << periods; taught++) {
    if ((taught & blocked) !== 0) continue;
    const costs = patterns.map((pattern) => {
      const amount = dailyBreach(pattern, day, { taught, duties: 0, blocked });
      return amount === 0 ? 0 : amount * (pattern.price ?? Infinity);
    });
    cheapest[countPeriods(taught)] = Math.min(cheapest[countPeriods(taught)], sum(costs));
  }
  return cheapest;
}

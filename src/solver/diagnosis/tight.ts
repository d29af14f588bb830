import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import { Phrases } from '../../problem/phrases';
import { periodsOf, type Problem } from '../../problem/problem';
import type { Conflict } from '../explanation';
import { conflict } from './conflict';
import { capacity, hardPatternsOf, overloadedPools } from './load';

/** Of their time, lessons take more than this. */
const TIGHT = 0.85;
const MOST = 50;

/** Rooms, teachers and classes with little time to spare. This proves nothing, but is where a run has least choice. */
export function findTightSpots(problem: Problem): Conflict[] {
  const phrases = new Phrases(problem);
  const patternsOf = hardPatternsOf(problem);
  const people = problem.resources.flatMap((who, resource) => {
    if (who.mayOverlap || who.kind === 'pupil') return [];
    const load = periodsOf(problem, who.sessions);
    const time = capacity(problem, who, patternsOf.get(resource) ?? []);
    return load > TIGHT * time && load <= time ? { who, resource, load, time } : [];
  });
  // A full week is usual for a class, so teachers come first.
  people.sort(
    (a, b) =>
      Number(a.who.kind === 'class') - Number(b.who.kind === 'class') || b.load / b.time - a.load / a.time,
  );
  const tightest = [...groupBy(people, ({ who }) => `${who.kind} ${who.key}`).values()].map(
    ([first]) => first,
  );
  const impossible = new Set(overloadedPools(problem).map(({ message }) => message));
  return [
    ...overloadedPools(problem, TIGHT).filter(({ message }) => !impossible.has(message)),
    ...tightest.slice(0, MOST).map(({ who, resource, load, time }) =>
      conflict(
        problem,
        msg('{who} has {load, plural, one {# period} other {# periods}} of lessons, and time for {time}', {
          who: phrases.resource(who),
          load,
          time,
        }),
        { rules: [], resources: [resource] },
      ),
    ),
  ].slice(0, MOST);
}

import { groupBy } from '../common/collections';
import { msg } from '../language/message';
import type { Fixing } from '../school/school';
import type { PlacedSession } from '../school/timetable';
import type { Findings } from './table/table';

/** With this share of the sessions fixed, the planner has more likely locked a finished timetable against slips. */
const NEARLY_ALL = 0.9;

/** Pins for the sessions that another program has fixed, among `all` that its timetable has. */
export function pinsOf(fixed: PlacedSession[], all: PlacedSession[], findings: Findings): Fixing[] {
  if (fixed.length === 0) return [];
  const isNearlyAll =
    fixed.length >= NEARLY_ALL * all.length && fixed.some(({ lesson }) => lesson !== fixed[0].lesson);
  const values = { count: fixed.length, all: all.length };
  const answer = findings.reading({
    name: 'fixedLessons',
    title: msg('Pin the fixed lessons'),
    choices: [
      { value: 'yes', title: msg('yes') },
      { value: 'no', title: msg('no') },
    ],
    value: isNearlyAll ? 'no' : 'yes',
    isSure: !isNearlyAll,
    because: isNearlyAll
      ? msg('{count} of {all} sessions are fixed, which would leave a run nothing to do', values)
      : msg('{count} of {all} sessions are fixed', values),
  });
  // Two sessions of a lesson can have one time in different weeks, but two pins cannot.
  const distinct = groupBy(answer === 'yes' ? fixed : [], ({ lesson, length, day, period }) =>
    JSON.stringify([lesson, length, day, period]),
  );
  return [...distinct.values()].map(([{ lesson, length, day, period }]) => ({
    lesson,
    length,
    day,
    period,
    rooms: [],
  }));
}

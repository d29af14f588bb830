import { groupBy } from '../common/collections';
import { msg } from '../language/message';
import type { Fixing } from '../school/school';
import type { PlacedSession } from '../school/timetable';
import { NO, YES, YES_OR_NO } from './learn/habit';
import type { Findings } from './table/table';

/** With this share of the lessons fixed, the planner has more likely locked a finished timetable against slips. */
const NEARLY_ALL = 0.9;

/** Pins for the sessions that another program has fixed, among `all` that its timetable has. */
export function pinsOf(fixed: PlacedSession[], all: PlacedSession[], findings: Findings): Fixing[] {
  if (fixed.length === 0) return [];
  const lessonsIn = (sessions: PlacedSession[]): number => new Set(sessions.map(({ lesson }) => lesson)).size;
  const values = { count: lessonsIn(fixed), all: lessonsIn(all) };
  const isNearlyAll = values.count >= NEARLY_ALL * values.all && values.count > 1;
  const answer = findings.reading({
    name: 'fixedLessons',
    title: msg('Pin the fixed lessons'),
    choices: YES_OR_NO,
    value: isNearlyAll ? NO : YES,
    isSure: !isNearlyAll,
    because: isNearlyAll
      ? msg(
          '{count} of {all} lessons are fixed, which would leave a run nothing to do; should they all stay where they are?',
          values,
        )
      : msg('{count} of {all} lessons are fixed', values),
  });
  // Two sessions of a lesson can have one time in different weeks, but two pins cannot.
  const distinct = groupBy(answer === YES ? fixed : [], ({ lesson, length, day, period }) =>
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

import { msg } from '../../language/message';
import type { Fixing, School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { NO, YES, YES_OR_NO } from '../learn/habit';
import type { Findings } from '../table/table';
import type { UntisRow } from './files';
import { lessonNumbers } from './timetable';

/** With this share of the lessons fixed, the planner has more likely locked a finished timetable against slips. */
const NEARLY_ALL = 0.9;

/** The lessons with the flag X, pinned where the timetable has them. `rows` are those of GPU002, by lesson number. */
export function pinsOfFixed(
  rows: Map<number, UntisRow[]>,
  school: School,
  timetable: Timetable | undefined,
  findings: Findings,
): Fixing[] {
  const fixed = [...rows].filter(([, coupling]) => coupling.some((row) => row.text(24)?.includes('X')));
  if (fixed.length === 0) return [];
  const lessons = lessonNumbers(school);
  const placed = new Set(timetable?.sessions.map(({ lesson }) => lesson));
  const pinned = new Set<string>();
  for (const [number, [{ place }]] of fixed) {
    const id = lessons.get(number)?.id;
    if (id !== undefined && placed.has(id)) pinned.add(id);
    else
      findings.note(
        'leftOut',
        place,
        msg('lesson {number} is fixed, but no timetable says where', { number }),
      );
  }
  if (!timetable || pinned.size === 0) return [];
  const isNearlyAll = pinned.size >= NEARLY_ALL * placed.size && pinned.size > 1;
  const values = { count: pinned.size, all: placed.size };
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
  return timetable.sessions
    .filter(({ lesson }) => answer === YES && pinned.has(lesson))
    .map(({ lesson, length, day, period }) => ({ lesson, length, day, period, rooms: [] }));
}

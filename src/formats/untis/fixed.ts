import { msg } from '../../language/message';
import type { Fixing, School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { pinsOf } from '../pins';
import type { Findings } from '../table/table';
import type { UntisRow } from './files';
import { lessonNumbers } from './timetable';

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
  const sessions = timetable?.sessions ?? [];
  return pinsOf(
    sessions.filter(({ lesson }) => pinned.has(lesson)),
    sessions,
    findings,
  );
}

import { isDeepStrictEqual } from 'node:util';
import type { EntityList } from '../../../school/entity-names';
import type { Timetable } from '../../../school/timetable';
import { compile } from '../../../problem/compile/compile';
import { toPlacement, toTimetable } from '../../../problem/placement';
import type { Problem } from '../../../problem/problem';
import { withOverrides } from '../../../solver/overrides';
import type { RunRow } from '../../../store/tables/runs';
import type { SchoolState } from '../../school-state';

/** The school's problem under the weights and relaxations of a run. */
export function problemUnder({ settings }: RunRow, state: SchoolState): Problem {
  return settings.weights || settings.relax ? compile(withOverrides(state.school, settings)) : state.problem;
}

/** Whether the school's data or pins differ. Work on the working timetable does not count. */
export function hasChanged(snapshot: SchoolState, today: SchoolState): boolean {
  return snapshot.revision !== today.revision && !isDeepStrictEqual(snapshot.school, today.school);
}

/** A timetable of an earlier revision in today's names, without what the school no longer has. */
export function carryOver(timetable: Timetable, from: SchoolState, to: SchoolState): Timetable {
  const rename = (list: EntityList, key: string): string[] =>
    [to.keyOf(from.idOf(list, key) ?? '') ?? []].flat();
  const before = from.school.week;
  const after = to.school.week;
  // A day that has gone while another stands in its place has been renamed.
  const dayNow = (day: string): string => {
    const successor = before.days.length === after.days.length ? after.days[before.days.indexOf(day)] : day;
    return after.days.includes(day) || before.days.includes(successor) ? day : successor;
  };
  const fits = ({ day, period }: { day: string; period: number }): boolean =>
    after.days.includes(day) && period <= after.periods;
  const lengthsIn = (state: SchoolState, lesson: string): string | undefined =>
    state.find('lessons', state.idOf('lessons', lesson))?.data.sessions.join();
  const sessions = timetable.sessions.flatMap((entry) =>
    rename('lessons', entry.lesson).map((lesson) => ({
      ...entry,
      lesson,
      session:
        entry.session !== undefined && lengthsIn(from, entry.lesson) === lengthsIn(to, lesson)
          ? entry.session
          : undefined,
      day: dayNow(entry.day),
      rooms: entry.rooms.flatMap((room) => rename('rooms', room)),
      ...(entry.teachers && { teachers: entry.teachers.flatMap((teacher) => rename('teachers', teacher)) }),
    })),
  );
  const standby = timetable.standby.flatMap((duty) =>
    rename('teachers', duty.teacher).map((teacher) => ({ ...duty, teacher, day: dayNow(duty.day) })),
  );
  const { placement } = toPlacement(to.problem, {
    format: timetable.format,
    sessions: sessions.filter(fits),
    standby: standby.filter(fits),
  });
  return toTimetable(to.problem, placement);
}

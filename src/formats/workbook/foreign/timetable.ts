import { msg } from '../../../language/message';
import { findDay } from '../../../language/weekdays';
import { checkTimetable } from '../../../school/check/timetable';
import type { Position } from '../../../school/input-error';
import { TIMETABLE_FORMAT } from '../../../school/plain/file-formats';
import type { School } from '../../../school/school';
import type { Timetable } from '../../../school/timetable';
import type { Findings } from '../../table/table';
import { likeness } from '../similar-names';
import type { Placed } from './placed';

/** The timetable that a sheet shows, in the school's own names. The lessons are worth having without it. */
export function timetableOf(
  { sessions }: Placed,
  school: School,
  place: Position,
  findings: Findings,
): Timetable | undefined {
  if (sessions.length === 0) return undefined;
  const rooms = new Map(
    school.rooms.flatMap(({ id, name = id }) => [
      [name, id],
      [likeness('rooms', id), id],
    ]),
  );
  const { value, flaws } = checkTimetable(
    {
      format: TIMETABLE_FORMAT,
      sessions: sessions.map((session) => ({
        ...session,
        day: findDay(school.week.days, session.day) ?? session.day,
        rooms: session.rooms.map((room) => rooms.get(likeness('rooms', room)) ?? rooms.get(room) ?? room),
      })),
    },
    school,
  );
  if (flaws)
    findings.note('leftOut', place, msg('the times of the lessons: {cause}', { cause: flaws[0].message }));
  return value;
}

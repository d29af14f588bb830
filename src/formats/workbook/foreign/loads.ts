import { sum } from '../../../common/collections';
import { msg } from '../../../language/message';
import { entityNamed } from '../../../school/entity-names';
import type { Position } from '../../../school/input-error';
import type { Lesson, School } from '../../../school/school';
import type { Findings } from '../../table/table';

/** The periods that each needs in every week. */
function loadsOf({ lessons }: School, keysOf: (lesson: Lesson) => string[]): Map<string, number> {
  const loads = new Map<string, number>();
  for (const lesson of lessons.filter(({ weeks, band }) => !weeks?.length && !band))
    for (const key of keysOf(lesson))
      loads.set(key, (loads.get(key) ?? 0) + (lesson.periods ?? sum(lesson.sessions)));
  return loads;
}

/** More periods than a week has mean that a sheet says something else than was understood. */
export function noteOverloads(school: School, place: Position, findings: Findings): void {
  const most = school.week.days.length * school.week.periods;
  const overloaded = (keysOf: (lesson: Lesson) => string[]): [string, number][] =>
    [...loadsOf(school, keysOf)].filter(([, periods]) => periods > most);
  for (const list of ['classes', 'teachers'] as const)
    for (const [key, periods] of overloaded((lesson) => lesson[list]))
      findings.note(
        'assumed',
        place,
        msg(
          '{entity} has {periods} periods in a week of {most}, so there is no timetable yet. Do some lessons meet together, or is the week longer?',
          { entity: entityNamed(list, key), periods, most },
        ),
      );
  const onlyRooms = ({ roomChoices }: Lesson): string[] =>
    roomChoices.flatMap(({ rooms }) => (rooms.length === 1 ? rooms : []));
  for (const [room, periods] of overloaded(onlyRooms)) {
    findings.note(
      'leftOut',
      place,
      msg('the room "{room}": with {periods} periods a week, it must be a kind of room', { room, periods }),
    );
    for (const lesson of school.lessons.filter(({ lines }) => !lines))
      lesson.roomChoices = lesson.roomChoices.filter(({ rooms }) => rooms.join() !== room);
  }
}

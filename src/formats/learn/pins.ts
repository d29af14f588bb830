import { byId, groupBy, lookUp, range } from '../../common/collections';
import { msg } from '../../language/message';
import type { Slot } from '../../school/fields';
import type { Fixing, School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { compile } from '../../problem/compile/compile';
import { evaluateTimetable } from '../../problem/evaluation';
import type { Findings } from '../table/table';

/**
 * Untis and aSc let a planner fix a lesson in a blocked period, or on top of another. As hard rules, such pins would leave
 * no timetable at all. So the block gives way to the pin, and of two pins that clash, the later is dropped.
 */
export function reconcilePins(school: School, timetable: Timetable, findings: Findings): void {
  if (school.fixings.length === 0) return;
  dropClashingPins(school, timetable, findings);
  const lessons = byId(school.lessons);
  const teachers = byId(school.teachers);
  const classes = byId(school.classes);
  const groups = byId(school.pupilGroups);
  const rooms = byId(school.rooms);
  for (const pin of school.fixings) {
    const lesson = lookUp(lessons, pin.lesson);
    const ownGroups = lesson.pupilGroups.map((id) => lookUp(groups, id));
    const owners = [
      school.week,
      lesson,
      ...ownGroups,
      ...lesson.teachers.map((id) => lookUp(teachers, id)),
      ...[...lesson.classes, ...ownGroups.map((group) => group.class)].map((id) => lookUp(classes, id)),
      ...pin.rooms.map((id) => lookUp(rooms, id)),
    ].filter(({ blocked }) => blocked.some((slot) => covers(pin, slot)));
    for (const owner of owners) owner.blocked = owner.blocked.filter((slot) => !covers(pin, slot));
    if (owners.length > 0)
      findings.note(
        'assumed',
        {},
        msg('lesson {lesson} is fixed in a blocked period, so that block is lifted', { lesson: pin.lesson }),
      );
  }
}

function covers({ day, period = NaN, length }: Fixing, slot: Slot): boolean {
  return slot.day === day && range(length).includes(slot.period - period);
}

function dropClashingPins(school: School, timetable: Timetable, findings: Findings): void {
  const keyOf = ({ lesson, day, period }: Pick<Fixing, 'lesson' | 'day' | 'period'>): string =>
    JSON.stringify([lesson, day, period]);
  const pins = groupBy(school.fixings, keyOf);
  const pinned = { ...timetable, sessions: timetable.sessions.filter((session) => pins.has(keyOf(session))) };
  for (const { rule, sessions, rooms } of evaluateTimetable(compile(school), pinned).violations) {
    if (rule !== 'clash') continue;
    for (const session of sessions.filter((some) => pins.has(keyOf(some))).slice(1)) {
      // Two sessions in one room keep their times, and one of them gets another room.
      if (rooms.length > 0) {
        for (const pin of lookUp(pins, keyOf(session))) pin.rooms = [];
        continue;
      }
      pins.delete(keyOf(session));
      findings.note(
        'leftOut',
        {},
        msg('a pin of lesson {lesson}, which clashes with another fixed lesson', { lesson: session.lesson }),
      );
    }
  }
  school.fixings = school.fixings.filter((pin) => pins.has(keyOf(pin)));
}

import { groupBy, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Lesson, Room, School } from '../../school/school';
import { type Draft, entriesIn, type Habit, listText } from './habit';

const DUMMY_NAME = /dummy|pseudo|fi[ck]ti|virtu|platzhalter/i;
/** A real room gets more than this share of the periods that ask for it. */
const MOST_USE = 0.25;
const LEAST_ASKED = 4;

function roomListsOf({ lines = [], roomChoices }: Lesson): string[][] {
  return [...lines, ...roomChoices].flatMap(({ rooms }) => (rooms?.length ? [rooms] : []));
}

function isNeverOpen({ week }: School, { blocked }: Room): boolean {
  const closed = unique([...week.blocked, ...blocked].map(({ day, period }) => `${period} ${day}`));
  return closed.length === week.days.length * week.periods;
}

/** A dummy room leads into a chain of alternatives, and no other room leads to it. */
function findDummies({ school, timetable, own }: Draft): { room: Room; isSure: boolean }[] {
  const lessons = school.lessons.filter((lesson) => own?.shows(lesson));
  const isAvoided = ({ id }: Room): boolean => {
    const asking = lessons.filter((lesson) => roomListsOf(lesson).some((rooms) => rooms.includes(id)));
    const asked = sum(asking.flatMap(({ sessions }) => sessions));
    const given = sum(
      timetable?.sessions.map(({ rooms, length }) => (rooms.includes(id) ? length : 0)) ?? [],
    );
    return asked >= LEAST_ASKED && given <= MOST_USE * asked;
  };
  const leading = school.rooms.filter(({ alternatives = [] }) => alternatives.length > 0);
  const isInRing = ({ id, alternatives }: Room): boolean =>
    leading.some((other) => alternatives?.includes(other.id) && other.alternatives?.includes(id));
  return leading.flatMap((room) => {
    if (isNeverOpen(school, room) || DUMMY_NAME.test(`${room.id} ${room.name}`))
      return { room, isSure: true };
    return !isInRing(room) && isAvoided(room) ? { room, isSure: false } : [];
  });
}

/** Untis planners make up rooms that stand for their chain of alternatives. */
export const dummyRooms: Habit = {
  name: 'dummyRooms',
  title: msg('Dummy rooms, which stand for their alternatives'),
  propose(draft) {
    if (!draft.school.rooms.some(({ alternatives }) => alternatives?.length)) return undefined;
    const found = findDummies(draft);
    return {
      value: listText(found.map(({ room }) => room.id)),
      isSure: found.length > 0 && found.every(({ isSure }) => isSure),
      because: msg('a dummy is named so, is never open, or is asked for and hardly used'),
    };
  },
  apply({ school, timetable }, value) {
    const dummies = entriesIn(dummyRooms, school.rooms, value);
    const chains = new Map(dummies.map(({ id, alternatives = [] }) => [id, alternatives]));
    const isReal = (id: string): boolean => !chains.has(id);
    const real = (ids: string[]): string[] =>
      unique([...ids, ...ids.flatMap((id) => chains.get(id) ?? [])]).filter(isReal);
    for (const room of school.rooms)
      if (isReal(room.id) && room.alternatives) room.alternatives = room.alternatives.filter(isReal);
    for (const person of [...school.classes, ...school.teachers]) {
      const rooms = real(person.homeRooms?.rooms ?? []);
      if (person.homeRooms) person.homeRooms = rooms.length > 0 ? { ...person.homeRooms, rooms } : undefined;
    }
    for (const lesson of school.lessons) replaceRooms(lesson, real);
    for (const session of [...(timetable?.sessions ?? []), ...school.fixings])
      session.rooms = session.rooms.filter(isReal);
  },
};

/** Lines with the same first room share it, so those that did not must keep first rooms of their own. */
function replaceRooms(lesson: Lesson, real: (ids: string[]) => string[]): void {
  lesson.roomChoices = lesson.roomChoices
    .map((choice) => ({ ...choice, rooms: real(choice.rooms) }))
    .filter(({ rooms }) => rooms.length > 0);
  const sharing = groupBy(lesson.lines ?? [], ({ rooms }) => rooms?.[0]);
  const firsts = new Set(sharing.keys());
  for (const [former, lines] of sharing) {
    if (former === undefined) continue;
    const first = real(lines[0].rooms ?? []).find((id) => id === former || !firsts.has(id));
    firsts.add(first);
    for (const line of lines)
      line.rooms = first === undefined ? undefined : unique([first, ...real(line.rooms ?? [])]);
  }
}

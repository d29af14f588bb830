import { byId, lookUp } from '../../common/collections';
import { msg } from '../../language/message';
import { say } from '../../language/say';
import type { WorkingSession } from '../../school/entities';
import { lengthsOf } from '../../school/plain/lessons';
import type { Fixing } from '../../school/school';
import { withStarts } from '../../problem/advice/rooms';
import { positionOf, roomsAmong } from '../../problem/problem';
import type { Stored } from '../../store/records';
import type { Edit } from './commit';
import type { PendingChange } from './pending-change';

/** Which sessions of the working timetable are meant. All that is given must fit. */
export interface Selection {
  lesson?: string;
  session?: number;
  class?: string;
  teacher?: string;
  day?: string;
}

export interface Aspects {
  time: boolean;
  rooms: boolean;
}

/** Whether a pin is about this session: by its number, or else because it lies where the pin is. */
export function holds(pin: Fixing, placed: Partial<WorkingSession>, length: number): boolean {
  if (pin.lesson !== placed.lesson) return false;
  if (pin.session !== undefined) return pin.session === placed.session;
  return pin.length === length && pin.day === placed.day && pin.period === placed.period;
}

export function pinsOf(
  pending: PendingChange,
  placed: WorkingSession,
  length: number,
  fixings = pending.state.entities.fixings,
): Stored<'fixings'>[] {
  return fixings.filter(({ data }) => holds(data, placed, length));
}

export function pinSession(fixing: object): Edit {
  return (pending) => {
    const stored = pending.put('fixings', fixing);
    return { summary: `Added the ${say(pending.state.label('fixings', stored))}`, entityId: stored.id };
  };
}

/** Says which lessons a selection covers, by id and by the teachers picked for a session. */
function lessonFilter(
  pending: PendingChange,
  selection: Selection,
): (lessonId: string, picked?: string[]) => boolean {
  const { entities, school } = pending.state;
  const idOf = (
    list: 'lessons' | 'classes' | 'teachers',
    field: 'lesson' | 'class' | 'teacher',
  ): string | undefined => {
    const key = selection[field];
    return key === undefined ? undefined : pending.byKey(list, key, `selection.${field}`).id;
  };
  const lesson = idOf('lessons', 'lesson');
  const schoolClass = idOf('classes', 'class');
  const teacher = idOf('teachers', 'teacher');
  if (selection.day !== undefined && !school.week.days.includes(selection.day)) {
    throw pending.refuse(
      'NOT_FOUND',
      msg('The week has no day "{day}".', { day: selection.day }),
      'selection.day',
    );
  }
  if (selection.session !== undefined && lesson === undefined)
    throw pending.refuse('INVALID', msg('A session is named with its lesson.'), 'selection.lesson');
  const groups = byId(entities.pupilGroups);
  const chosen = entities.lessons.filter(
    ({ id, data }) =>
      (lesson ?? id) === id &&
      (schoolClass === undefined ||
        data.classes.includes(schoolClass) ||
        data.pupilGroups.some((group) => lookUp(groups, group).data.class === schoolClass)),
  );
  const teachersOf = new Map(chosen.map(({ id, data }) => [id, data.teachers]));
  return (lessonId, picked = []) =>
    teachersOf.has(lessonId) &&
    (teacher === undefined || [...lookUp(teachersOf, lessonId), ...picked].includes(teacher));
}

function selected(
  pending: PendingChange,
  selection: Selection,
): { placed: WorkingSession; length: number }[] {
  const isChosen = lessonFilter(pending, selection);
  const { lessons, placements } = pending.state.entities;
  const lessonsById = byId(lessons);
  const all = placements.map(({ data: placed }) => {
    const lesson = lookUp(lessonsById, placed.lesson).data;
    return {
      placed,
      length: lengthsOf(lesson)[placed.session - 1],
      band: lesson.band && [placed.day, placed.period, lesson.band].join(),
    };
  });
  const isSelected = ({ placed }: (typeof all)[number]): boolean =>
    isChosen(placed.lesson, placed.teachers) &&
    (selection.session ?? placed.session) === placed.session &&
    (selection.day ?? placed.day) === placed.day;
  const bands = new Set(all.filter(isSelected).map(({ band }) => band));
  return all.filter((session) => isSelected(session) || (session.band && bands.has(session.band)));
}

/** Pins sessions of the working timetable where they are. */
export function pinSessions(selection: Selection, aspects: Aspects): Edit {
  return (pending) => {
    const sessions = selected(pending, selection).filter(
      ({ placed }) => aspects.time || (aspects.rooms && placed.rooms.length > 0),
    );
    if (sessions.length === 0)
      throw pending.refuse(
        'NOT_FOUND',
        msg('The working timetable has no such session to pin.'),
        'selection',
      );
    const { entities, problem } = pending.state;
    const numbered = new Set(
      problem.sessions
        .filter((session) => session.numbered || session.choice !== undefined)
        .map(({ lesson }) => pending.base.idOf('lessons', lesson.id)),
    );
    for (const { placed, length } of sessions) {
      const pins = pinsOf(pending, placed, length, entities.fixings);
      const { day, period } = aspects.time
        ? placed
        : (pins.find(({ data }) => data.day !== undefined)?.data ?? {});
      const rooms = aspects.rooms ? placed.rooms : pins.flatMap(({ data }) => data.rooms);
      const session = day === undefined || numbered.has(placed.lesson) ? placed.session : undefined;
      pending.write('fixings', { lesson: placed.lesson, length, session, day, period, rooms }, pins.at(0));
      for (const merged of pins.slice(1)) pending.remove('fixings', merged);
    }
    return { summary: `Pinned ${aspectsOf(aspects, sessions.length)}${whose(selection)}` };
  };
}

/** Puts a session's rooms into its pin, which keeps the time that it has. */
export function pinRooms(pending: PendingChange, placed: WorkingSession, length: number): void {
  const { lesson, session, rooms } = placed;
  const pins = pinsOf(pending, placed, length);
  const { day, period } = pins.find(({ data }) => data.day !== undefined)?.data ?? {};
  const isNeeded = day !== undefined || rooms.length > 0;
  if (isNeeded) pending.write('fixings', { lesson, length, session, day, period, rooms }, pins.at(0));
  for (const merged of pins.slice(Number(isNeeded))) pending.remove('fixings', merged);
}

/** A room that a session had by its pin alone goes with the pin, and a usual one takes its place. */
function returnToUsualRooms(pending: PendingChange, sessions: WorkingSession[]): void {
  for (const { lesson, session: number } of sessions) {
    const { problem, placement, entities } = pending.state;
    const session = positionOf(problem, { lesson: pending.state.keyOf(lesson) ?? '', session: number });
    const usual = problem.sessions[session].needs.flatMap(({ candidates }) => candidates);
    const stored = entities.placements.find(({ data }) => data.lesson === lesson && data.session === number);
    if (!stored || placement.assigned[session].every((room) => usual.includes(room))) continue;
    const { assigned } = withStarts(problem, placement, new Map([[session, placement.starts[session]]]));
    const rooms = roomsAmong(problem, assigned[session]).map((room) => entities.rooms[room].id);
    pending.write('placements', { ...stored.data, rooms }, stored);
    pending.consequences.push(
      msg('The {session} has left the room that only its pin allowed.', {
        session: pending.base.label('placements', stored),
      }),
    );
  }
}

/** Frees the selected sessions. A pin that no session keeps at present is selected by its own lesson and day. */
export function unpinSessions(selection: Selection, aspects: Aspects): Edit {
  return (pending) => {
    const isChosen = lessonFilter(pending, selection);
    const sessions = selected(pending, selection);
    let freed = 0;
    for (const pin of pending.state.entities.fixings) {
      const { lesson, length, day, period } = pin.data;
      const session =
        pin.data.session ??
        sessions.find((chosen) => holds(pin.data, chosen.placed, chosen.length))?.placed.session;
      const isHeld = sessions.some((chosen) => holds(pin.data, chosen.placed, chosen.length));
      if (
        !isHeld &&
        !(isChosen(lesson) && (selection.session ?? session) === session && (selection.day ?? day) === day)
      )
        continue;
      const time = aspects.time ? {} : { day, period };
      const rooms = aspects.rooms ? [] : pin.data.rooms;
      if (time.day === day && rooms.length === pin.data.rooms.length) continue;
      freed++;
      if (time.day !== undefined) pending.write('fixings', { ...pin.data, rooms }, pin);
      else if (rooms.length > 0 && session !== undefined)
        pending.write('fixings', { lesson, length, session, rooms }, pin);
      else pending.remove('fixings', pin);
      if (time.day === undefined && rooms.length > 0 && session === undefined) {
        pending.consequences.push(
          msg('The rooms of the {pin} are free too, since no session lies there.', {
            pin: pending.base.label('fixings', pin),
          }),
        );
      }
    }
    const hadRoomPin = ({ placed, length }: (typeof sessions)[number]): boolean =>
      pinsOf(pending, placed, length, pending.base.entities.fixings).some(
        ({ data }) => data.rooms.length > 0,
      );
    if (aspects.rooms)
      returnToUsualRooms(
        pending,
        sessions.filter(hadRoomPin).map(({ placed }) => placed),
      );
    return { summary: `Unpinned ${aspectsOf(aspects, freed)}${whose(selection)}` };
  };
}

function aspectsOf({ time, rooms }: Aspects, sessions: number): string {
  const aspects = time && rooms ? 'time and rooms' : time ? 'the time' : 'the rooms';
  return `${aspects} of ${sessions} session${sessions === 1 ? '' : 's'}`;
}

function whose({ lesson, class: schoolClass, teacher, day }: Selection): string {
  return [
    lesson && ` of ${lesson}`,
    schoolClass && ` of class ${schoolClass}`,
    teacher && ` of teacher ${teacher}`,
    day && ` on ${day}`,
  ].join('');
}

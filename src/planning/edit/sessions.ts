import { isDeepStrictEqual } from 'node:util';
import { match, range, unique } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import { listed, type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { labelOf, type WorkingSession } from '../../school/entities';
import type { Slot } from '../../school/fields';
import { lengthsOf } from '../../school/plain/lessons';
import { bandOf } from '../../problem/advice/bands';
import { withStarts } from '../../problem/advice/rooms';
import { otherOptions } from '../../problem/choices';
import { slotOfTime, timeOfSlot } from '../../problem/grid';
import { positionOf, roomsAmong } from '../../problem/problem';
import { pickedTeachers } from '../../problem/staffing';
import { UNPLACED } from '../../problem/time';
import type { Stored } from '../../store/records';
import { fitsWeek, withTeachers } from './cascades';
import type { Edit } from './commit';
import type { PendingChange } from './pending-change';
import { pinRooms, pinsOf } from './pins';

/** One session of a lesson. Its version is 0 while it is unplaced. */
export interface SessionTarget {
  lesson: string;
  session: number;
  expectedVersion?: number;
}

export interface SessionMove extends SessionTarget, Slot {}

interface Located {
  lesson: Stored<'lessons'>;
  length: number;
  placement: Stored<'placements'> | undefined;
  label: Message;
}

function locate(
  pending: PendingChange,
  { lesson: key, session, expectedVersion }: SessionTarget,
  field: string,
): Located {
  const lesson = pending.byKey('lessons', key, `${field}.lesson`);
  const sessions = lengthsOf(lesson.data);
  if (session < 1 || session > sessions.length) {
    throw pending.refuse(
      'NOT_FOUND',
      msg(
        'Lesson "{key}" has {count, plural, one {# session} other {# sessions}}, so there is no session {session}.',
        { key, count: sessions.length, session },
      ),
      `${field}.session`,
    );
  }
  const placement = pending.state.entities.placements.find(
    ({ data }) => data.lesson === lesson.id && data.session === session,
  );
  const label = msg('session {session} of {lesson}', { session, lesson: key });
  if (placement) pending.expectVersion('placements', placement, expectedVersion);
  else if (expectedVersion)
    throw pending.refuse(
      'CONFLICT',
      msg('The {label} has been unplaced since.', { label }),
      `${field}.expectedVersion`,
    );
  return { lesson, length: sessions[session - 1], placement, label };
}

function placed(
  pending: PendingChange,
  target: SessionTarget,
  field: string,
): Located & { placement: Stored<'placements'> } {
  const { placement, ...located } = locate(pending, target, field);
  if (!placement)
    throw pending.refuse('INVALID', msg('The {label} is not placed.', { label: located.label }), field);
  return { ...located, placement };
}

function pinned(pending: PendingChange, pin: Stored<'fixings'>, field: string): Error {
  const message = msg('The {pin} holds this session; unpin it first.', {
    pin: pending.state.label('fixings', pin),
  });
  return pending.refuse('PINNED', message, field);
}

/** The pins that keep a session where it is now. */
function timePins(pending: PendingChange, { placement, length }: Located): Stored<'fixings'>[] {
  if (!placement) return [];
  return pinsOf(pending, placement.data, length).filter(
    ({ data }) => data.day === placement.data.day && data.period === placement.data.period,
  );
}

function takeOff(pending: PendingChange, target: SessionTarget, field: string): Message {
  const located = placed(pending, target, field);
  const pin = timePins(pending, located).at(0);
  if (pin) throw pinned(pending, pin, field);
  pending.remove('placements', located.placement);
  return located.label;
}

/** The moves, and those of the sessions that their bands take along, each with the position of the move that asked. */
function withBands(pending: PendingChange, moves: SessionMove[]): { move: SessionMove; index: number }[] {
  const { problem } = pending.state;
  const positions = moves.map((move) => positionOf(problem, move));
  const named = new Set(positions);
  return moves.flatMap((move, index) => {
    const others =
      positions[index] < 0
        ? []
        : bandOf(problem, positions[index]).filter((other) => !named.has(other) && named.add(other));
    const along = others.map((other) => ({
      lesson: problem.sessions[other].lesson.id,
      session: problem.sessions[other].number,
      day: move.day,
      period: move.period,
    }));
    return [move, ...along].map((one) => ({ move: one, index }));
  });
}

/** A double that is made over another single of its lesson is made of that one, so that takes a replaced single's place. */
function givingWay(
  { state: { problem, placement, school } }: PendingChange,
  move: SessionMove,
  all: SessionMove[],
): SessionMove[] {
  const session = positionOf(problem, move);
  if (session < 0 || !school.week.days.includes(move.day)) return [];
  const { lesson, length } = problem.sessions[session];
  const start = timeOfSlot(school.week, move);
  const { starts } = placement;
  const isCovered = (other: number): boolean => start <= starts[other] && starts[other] < start + length;
  const singles = range(starts.length).filter((other) => {
    const own = problem.sessions[other];
    return own.lesson === lesson && own.length < length && starts[other] !== UNPLACED;
  });
  const replaced = otherOptions(problem, session).flat();
  const freed = singles.filter((other) => replaced.includes(other) && !isCovered(other));
  return singles
    .filter((other) => !replaced.includes(other) && isCovered(other))
    .filter((other) => !all.some((moved) => positionOf(problem, moved) === other))
    .slice(0, freed.length)
    .map((other, index) => ({
      lesson: lesson.id,
      session: problem.sessions[other].number,
      ...slotOfTime(school.week, starts[freed[index]]),
    }));
}

/** Moves or places sessions at once, and finds them rooms. The result may break rules; the evaluation says which. */
export function moveSessions(
  moves: SessionMove[],
  movePins: boolean,
  fieldOf = (index: number): string => `moves[${index}]`,
): Edit {
  return (pending) => {
    const { state } = pending;
    const { problem, school } = state;
    const targets = new Map<number, number>();
    const steps = withBands(pending, [
      ...moves,
      ...moves.flatMap((move) => givingWay(pending, move, moves)),
    ]).map(({ move, index }) => {
      const { day, period, session: number } = move;
      const located = locate(pending, move, fieldOf(index));
      const data: WorkingSession = { lesson: located.lesson.id, session: number, day, period, rooms: [] };
      if (period < 1 || !fitsWeek(state, data)) {
        throw pending.refuse(
          'INVALID',
          msg(
            'A session of {count, plural, one {# period} other {# periods}} on "{day}" from period {period} lies outside the week.',
            { count: located.length, day, period: periodNumber(school.week, period) },
          ),
          fieldOf(index),
        );
      }
      const pins = timePins(pending, located).filter(
        (pin) => pin.data.day !== day || pin.data.period !== period,
      );
      if (pins.length > 0 && !movePins) throw pinned(pending, pins[0], fieldOf(index));
      const session = positionOf(problem, move);
      if (targets.has(session))
        throw pending.refuse(
          'INVALID',
          msg('The {label} is moved twice.', { label: located.label }),
          fieldOf(index),
        );
      targets.set(session, timeOfSlot(school.week, move));
      return { ...located, data, pins, session };
    });
    if (steps.length === 0) throw pending.refuse('INVALID', msg('There is nothing to move.'), 'moves');

    // A session takes the place of the other options of its choice, as a double does that of two singles.
    for (const session of [...targets.keys()]) {
      for (const other of otherOptions(problem, session).flat()) {
        const { lesson, number } = problem.sessions[other];
        if (targets.has(other) || state.placement.starts[other] === UNPLACED) continue;
        takeOff(pending, { lesson: lesson.id, session: number }, fieldOf(0));
        targets.set(other, UNPLACED);
      }
    }
    const after = withStarts(problem, state.placement, targets);
    for (const { data, placement, pins, session } of steps) {
      const rooms = roomsAmong(problem, after.assigned[session]).map((room) => state.entities.rooms[room].id);
      const teachers = pickedTeachers(problem, session, after.assigned[session]).map(
        (teacher) => state.entities.teachers[teacher].id,
      );
      pending.write('placements', withTeachers({ ...data, rooms }, teachers), placement);
      for (const pin of pins)
        pending.write('fixings', { ...pin.data, day: data.day, period: data.period }, pin);
    }
    const kept = after.duties.map(({ teacher, time }) => ({
      teacher: state.entities.teachers[teacher].id,
      ...slotOfTime(school.week, time),
    }));
    for (const duty of state.entities.duties.filter(
      ({ data }) => !kept.some((duty) => isDeepStrictEqual(duty, data)),
    )) {
      pending.consequences.push(
        msg('The {duty} gave way to the lesson.', { duty: state.label('duties', duty) }),
      );
      pending.remove('duties', duty);
    }
    const moved = steps.map(
      ({ label, data }) => `${say(label)} to ${data.day}, period ${periodNumber(school.week, data.period)}`,
    );
    return { summary: `Moved ${say(listed(moved, 3))}` };
  };
}

/** Two sessions exchange their times. Neighbours of different lengths stay neighbours. */
export function swapSessions(first: SessionTarget, second: SessionTarget, movePins: boolean): Edit {
  return (pending, sql) => {
    const fields = ['first', 'second'];
    const [a, b] = [first, second].map((target, index) => placed(pending, target, fields[index]));
    const targetOf = (moving: typeof a, other: typeof a): Slot => {
      const { day, period } = other.placement.data;
      const isJustBefore =
        moving.placement.data.day === day && moving.placement.data.period + moving.length === period;
      return { day, period: isJustBefore ? moving.placement.data.period + other.length : period };
    };
    return moveSessions(
      [
        { ...first, ...targetOf(a, b) },
        { ...second, ...targetOf(b, a) },
      ],
      movePins,
      (index) => fields[index],
    )(pending, sql);
  };
}

export function unplaceSession(target: SessionTarget): Edit {
  return (pending) => {
    const { problem, placement } = pending.state;
    const label = takeOff(pending, target, 'input');
    for (const other of bandOf(problem, positionOf(problem, target)).slice(1)) {
      const { lesson, number } = problem.sessions[other];
      if (placement.starts[other] !== UNPLACED)
        takeOff(pending, { lesson: lesson.id, session: number }, 'input');
    }
    return { summary: `Unplaced ${say(label)}` };
  };
}

/** With `pins`, they take the place of its pinned rooms, and need not be ones that its lesson asks for. */
export function setRooms(target: SessionTarget, rooms: string[], pins = false): Edit {
  return (pending) => {
    const { placement, length, label } = placed(pending, target, 'input');
    if (new Set(rooms).size < rooms.length)
      throw pending.refuse('INVALID', msg('A room is named twice.'), 'rooms');
    const ids = rooms.map((room, index) => pending.byKey('rooms', room, `rooms[${index}]`).id);
    const loses = (room: string): boolean => placement.data.rooms.includes(room) && !ids.includes(room);
    const pin = pinsOf(pending, placement.data, length).find(({ data }) => data.rooms.some(loses));
    if (pins) pinRooms(pending, { ...placement.data, rooms: ids }, length);
    else if (pin) throw pinned(pending, pin, 'rooms');
    pending.write('placements', { ...placement.data, rooms: ids }, placement);
    return { summary: `Put ${say(label)} in ${say(listed(rooms)) || 'no room'}` };
  };
}

/** Picks a placed session's teachers from its lesson's choices. */
export function setTeachers(target: SessionTarget, teachers: string[]): Edit {
  return (pending) => {
    const { placement, lesson, label } = placed(pending, target, 'input');
    const ids = unique(
      teachers.map((teacher, index) => pending.byKey('teachers', teacher, `teachers[${index}]`).id),
    );
    if (
      match(
        ids.map((id) => lesson.data.teacherChoices?.filter((choice) => choice.includes(id)) ?? []),
      ).includes(undefined)
    )
      throw pending.refuse(
        'INVALID',
        msg('Each teacher must come from another of the lesson’s teacher choices.'),
        'teachers',
      );
    pending.write('placements', withTeachers(placement.data, ids), placement);
    return { summary: `Gave ${say(label)} to ${say(listed(teachers)) || 'no teacher'}` };
  };
}

/** Puts a teacher on standby in the working timetable, or takes them off it. */
export function setDuty(teacher: string, { day, period }: Slot, onDuty: boolean): Edit {
  return (pending) => {
    const data = { teacher: pending.byKey('teachers', teacher, 'teacher').id, day, period };
    if (period < 1 || !fitsWeek(pending.state, data))
      throw pending.refuse(
        'INVALID',
        msg('Period {period} on "{day}" lies outside the week.', {
          period: periodNumber(pending.state.numbering, period),
          day,
        }),
        'slot',
      );
    const existing = pending.state.entities.duties.find((duty) => isDeepStrictEqual(duty.data, data));
    if (onDuty) pending.write('duties', data, existing);
    else if (existing) pending.remove('duties', existing);
    return {
      summary: `${onDuty ? 'Added' : 'Removed'} the ${say(labelOf('duties', { teacher, day, period }, pending.state.numbering))}`,
    };
  };
}

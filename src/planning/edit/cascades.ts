import { isDeepStrictEqual } from 'node:util';
import { match, range } from '../../common/collections';
import { msg } from '../../language/message';
import type { Entities, Kind, WorkingSession } from '../../school/entities';
import { noneIfEmpty } from '../../school/fields';
import { lengthsOf, type PossibleSession, possibleSessions } from '../../school/plain/lessons';
import type { Lesson } from '../../school/school';
import type { Stored } from '../../store/records';
import { withoutNulls } from '../checked';
import type { SchoolState } from '../school-state';
import type { PendingChange } from './pending-change';
import { usersOf } from './validate';

function dropWithNote<K extends Kind>(pending: PendingChange, kind: K, stored: Stored<K>): void {
  pending.consequences.push(msg('The {entity} was removed.', { entity: pending.state.label(kind, stored) }));
  pending.remove(kind, stored);
}

/** What has no meaning without an entity goes with it. Whatever else uses it is left to refuse the deletion. */
export function cascadeDeletion(pending: PendingChange, kind: Kind, { id }: Stored): void {
  const { state } = pending;
  if (kind === 'lessons') {
    for (const pin of usersOf(state, 'fixings', id)) dropWithNote(pending, 'fixings', pin);
    for (const rule of usersOf(state, 'sessionRules', id)) {
      if (rule.data.sessions.every(({ lesson }) => lesson === id))
        dropWithNote(pending, 'sessionRules', rule);
    }
    for (const placement of usersOf(state, 'placements', id)) pending.remove('placements', placement);
  } else if (kind === 'teachers') {
    for (const duty of usersOf(state, 'duties', id)) dropWithNote(pending, 'duties', duty);
  } else if (kind === 'pupils') {
    const without = (ids?: string[]): string[] | undefined => ids?.filter((other) => other !== id);
    for (const course of usersOf(state, 'lessons', id)) {
      const lines = course.data.lines?.map((line) => ({ ...line, pupils: without(line.pupils) }));
      pending.write('lessons', { ...course.data, pupils: without(course.data.pupils), lines }, course);
    }
  } else if (kind === 'rooms') {
    for (const placement of usersOf(state, 'placements', id)) {
      pending.consequences.push(
        msg('The {session} has lost its room.', { session: state.label('placements', placement) }),
      );
      pending.write(
        'placements',
        { ...placement.data, rooms: placement.data.rooms.filter((room) => room !== id) },
        placement,
      );
    }
  }
}

/** For each session of a lesson as it was, its number in the lesson as it is, unless it is gone. */
export function renumber(before: Lesson, after: Lesson): (number | undefined)[] {
  const [old, now] = [before, after].map(possibleSessions);
  // Only among week choices do the weeks tell sessions apart.
  const optionOf = (lesson: Lesson, { option }: PossibleSession): number =>
    (lesson.weekChoices && option) ?? 0;
  return match(
    old.map((session) =>
      now.flatMap((other, index) =>
        other.length === session.length && optionOf(after, other) === optionOf(before, session)
          ? index + 1
          : [],
      ),
    ),
  );
}

/** A lesson's own fields that go by session, carried over to new lengths. */
export function renumberOwnFields(lesson: Lesson, next: Lesson): Partial<Lesson> {
  const numbers = renumber(lesson, next);
  const fetIds = range(next.sessions.length).map((index) =>
    numbers.includes(index + 1) ? lesson.fetIds.at(numbers.indexOf(index + 1)) : undefined,
  );
  return {
    fetIds: fetIds.every((id) => id !== undefined) ? fetIds : [],
    roomChoices: lesson.roomChoices.flatMap((choice) => {
      const session = choice.session && numbers[choice.session - 1];
      return choice.session === undefined || session !== undefined ? { ...choice, session } : [];
    }),
  };
}

/** Pins, rules and places follow their sessions to new numbers, and go with those that are gone. */
export function cascadeSessions(pending: PendingChange, { id, data }: Stored<'lessons'>, next: Lesson): void {
  const { state } = pending;
  const numbers = renumber(data, next);
  const rewrite = <K extends Kind>(kind: K, stored: Stored<K>, changed: Entities[K]): void => {
    if (!isDeepStrictEqual(stored.data, changed)) pending.write(kind, changed, stored);
  };
  const unpinned = lengthsOf(next);
  for (const pin of usersOf(state, 'fixings', id)) {
    const session = pin.data.session && numbers[pin.data.session - 1];
    const position = unpinned.indexOf(pin.data.length);
    const isGone = pin.data.session !== undefined && session === undefined;
    if (isGone || (pin.data.day !== undefined && position < 0)) {
      dropWithNote(pending, 'fixings', pin);
      continue;
    }
    if (pin.data.day !== undefined) unpinned.splice(position, 1);
    if (session !== undefined) rewrite('fixings', pin, { ...pin.data, session });
  }
  for (const rule of usersOf(state, 'sessionRules', id)) {
    const sessions = rule.data.sessions.flatMap((reference) => {
      if (reference.lesson !== id || reference.session === undefined) return reference;
      const session = numbers[reference.session - 1];
      return session === undefined ? [] : { lesson: id, session };
    });
    if (sessions.length === 0) dropWithNote(pending, 'sessionRules', rule);
    else rewrite('sessionRules', rule, { ...rule.data, sessions });
  }
  for (const placement of usersOf(state, 'placements', id)) {
    const session = numbers[placement.data.session - 1];
    if (session === undefined) pending.remove('placements', placement);
    else rewrite('placements', placement, { ...placement.data, session });
  }
}

/** Takes off the working timetable what no longer fits into the week. */
export function cascadeWeek(pending: PendingChange): void {
  const { state } = pending;
  for (const placement of state.entities.placements.filter(({ data }) => !fitsWeek(state, data))) {
    pending.consequences.push(
      msg('The {session} is unplaced now.', { session: state.label('placements', placement) }),
    );
    pending.remove('placements', placement);
  }
  for (const duty of state.entities.duties.filter(({ data }) => !fitsWeek(state, data)))
    dropWithNote(pending, 'duties', duty);
}

/** `entry` names its lesson by id. */
export function fitsWeek(state: SchoolState, entry: WorkingSession | Entities['duties']): boolean {
  const { days, periods } = state.entities.settings[0].data.week;
  const lesson = 'lesson' in entry ? state.find('lessons', entry.lesson) : undefined;
  const length = 'lesson' in entry ? lesson && lengthsOf(lesson.data).at(entry.session - 1) : 1;
  return length !== undefined && days.includes(entry.day) && entry.period + length - 1 <= periods;
}

export function withTeachers(placement: WorkingSession, teachers: string[]): WorkingSession {
  return withoutNulls({ ...placement, teachers: noneIfEmpty(teachers) });
}

/** A lesson's sessions lose the teachers who can no longer be picked for it. */
export function cascadeTeacherChoices(pending: PendingChange, { id, data }: Stored<'lessons'>): void {
  const candidates = data.teacherChoices?.flat() ?? [];
  for (const placement of usersOf(pending.state, 'placements', id)) {
    const { teachers = [] } = placement.data;
    const kept = teachers.filter((teacher) => candidates.includes(teacher));
    if (kept.length === teachers.length) continue;
    pending.consequences.push(
      msg('The {session} has lost its teacher.', { session: pending.state.label('placements', placement) }),
    );
    pending.write('placements', withTeachers(placement.data, kept), placement);
  }
}

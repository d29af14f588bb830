import type { Fields } from './entities';
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import { check } from '../../school/check/shape';
import { ENTITY_SCHEMAS } from '../../school/entities';
import { LINE_LISTS, type PossibleSession, possibleSessions } from '../../school/plain/lessons';
import type { Lesson } from '../../school/school';
import type { Stored } from '../../store/records';
import { withoutNulls } from '../checked';
import { cascadeSessions, renumberOwnFields } from './cascades';
import { type PendingChange } from './pending-change';

/** Changes a lesson, and with it the fields that follow from the changed ones or cannot stand beside them. */
export function updateLesson(
  pending: PendingChange,
  stored: Stored<'lessons'>,
  fields: Fields,
): Stored<'lessons'> {
  const lesson = pending.state.plain('lessons', stored);
  const changes = (...names: (keyof Lesson)[]): boolean =>
    names.some(
      (name) =>
        name in fields && !isDeepStrictEqual(withoutNulls([fields[name] ?? []]), [lesson[name] ?? []]),
    );
  const implied: Fields = {};
  if (Array.isArray(fields.lines) && fields.lines.length > 0) {
    for (const list of LINE_LISTS) implied[list] = [];
  } else if (lesson.lines && !('lines' in fields) && changes(...LINE_LISTS)) {
    const rooms = [...groupBy(lesson.lines, (line) => line.rooms?.[0]).values()].flatMap(([line]) =>
      line.rooms ? { rooms: line.rooms } : [],
    );
    Object.assign(implied, { lines: null, roomChoices: [...lesson.roomChoices, ...rooms] });
    pending.consequences.push(
      msg(
        'Lesson {id} no longer says who teaches what to whom, since its lists were changed without its lines.',
        { id: lesson.id },
      ),
    );
  }
  if (fields.periods ?? (lesson.periods && !('periods' in fields) && fields.doubles !== undefined))
    implied.sessions = [];
  else if (lesson.periods && changes('sessions', 'periods'))
    Object.assign(implied, { periods: null, doubles: null });
  if (changes('classes', 'pupilGroups', 'pupils', 'lines')) implied.audience = null;
  if (changes('classes', 'pupilGroups', 'pupils', 'weeks', 'weekChoices')) implied.assumed = null;

  const merged = { ...lesson, ...implied, ...fields };
  const { value: next } = check(ENTITY_SCHEMAS.lessons, withoutNulls(merged));
  const shapeOf = (one: Lesson): PossibleSession[] => possibleSessions({ ...one, weeks: undefined });
  if (!next || isDeepStrictEqual(shapeOf(lesson), shapeOf(next)))
    return pending.put('lessons', merged, stored);
  const updated = pending.put(
    'lessons',
    { ...merged, ...renumberOwnFields({ ...lesson, roomChoices: next.roomChoices }, next), ...fields },
    stored,
  );
  cascadeSessions(pending, stored, updated.data);
  return updated;
}

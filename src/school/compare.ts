import { groupBy, unique } from '../common/collections';
import type { Slot } from './fields';
import type { PlacedSession, Timetable } from './timetable';

export interface Place extends Slot {
  rooms: string[];
  /** Those picked from the lesson's `teacherChoices`. */
  teachers?: string[];
}

/** A session that lies elsewhere in the second timetable. `from` or `to` is absent where it is unplaced. */
export interface Difference {
  lesson: string;
  length: number;
  from?: Place;
  to?: Place;
  /** False if only its rooms or picked teachers differ. */
  moved: boolean;
  /** Set where it has fewer rooms than it had. */
  lostRoom?: boolean;
}

/** Sessions of one lesson and length look alike to pupils, so exchanging two of them is no difference. */
export function compareTimetables(first: Timetable, second: Timetable): Difference[] {
  const kindOf = ({ lesson, length, weeks }: PlacedSession): string =>
    JSON.stringify([lesson, length, weeks]);
  const [before, after] = [first, second].map(({ sessions }) => groupBy(sessions, kindOf));
  return unique([...after.keys(), ...before.keys()]).flatMap((kind) => {
    const left = [...(before.get(kind) ?? [])];
    const arrived: PlacedSession[] = [];
    const differences: Difference[] = [];
    for (const session of after.get(kind) ?? []) {
      const position = left.findIndex(({ day, period }) => day === session.day && period === session.period);
      const old = position < 0 ? undefined : left.splice(position, 1)[0];
      if (!old) arrived.push(session);
      else if (givenTo(old) !== givenTo(session)) differences.push(difference(session, old, session, false));
    }
    for (const session of arrived) differences.push(difference(session, left.shift(), session, true));
    return [...differences, ...left.map((session) => difference(session, session, undefined, true))];
  });
}

function givenTo({ rooms, teachers = [] }: Place): string {
  return JSON.stringify([rooms.toSorted(), teachers.toSorted()]);
}

function difference(
  { lesson, length }: PlacedSession,
  from: Place | undefined,
  to: Place | undefined,
  moved: boolean,
): Difference {
  const place = (given?: Place): Place | undefined =>
    given && {
      day: given.day,
      period: given.period,
      rooms: given.rooms,
      ...(given.teachers && { teachers: given.teachers }),
    };
  const lostRoom = from && to && to.rooms.length < from.rooms.length;
  return { lesson, length, from: place(from), to: place(to), moved, ...(lostRoom && { lostRoom }) };
}

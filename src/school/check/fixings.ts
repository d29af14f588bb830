import { match } from '../../common/collections';
import { listed, msg } from '../../language/message';
import type { Path } from '../input-error';
import type { Fixing, Lesson, School } from '../school';
import { MISSING } from './complaints';
import { each, type References } from './references';
import type { WellFormed } from './shape';

/** A pin must name a session that exists, and that no earlier pin has taken. */
export function checkFixings(references: References): void {
  const { fixings } = references.school;
  const pinned = new Map<string, number>();
  each(fixings, ['fixings'], (fixing, at) => {
    references.session(fixing, at);
    references.slot(fixing, at);
    references.entities('rooms', fixing.rooms, [...at, 'rooms']);
    checkTime(references, fixing, at);
    const lesson = references.lesson(fixing.lesson);
    const lengths = references.lengths(fixing.lesson);
    if (!lesson || !lengths || fixing.length === undefined) return;
    // A pin that names its session can give it any room.
    if (fixing.session === undefined) checkRooms(references, lesson, fixing, at);

    const available = lengths.filter((length) => length === fixing.length).length;
    if (available === 0 && fixing.session === undefined) {
      const message = msg('lesson "{lesson}" has no session of length {length}; its lengths are {lengths}', {
        lesson: lesson.id,
        length: fixing.length,
        lengths: listed(lengths.map(String)),
      });
      references.report([...at, 'length'], message);
    }
    if (available === 0 || fixing.day === undefined) return;
    const kind = `${fixing.length} ${lesson.id}`;
    const taken = pinned.get(kind) ?? 0;
    pinned.set(kind, taken + 1);
    if (taken >= available) {
      references.report(
        at,
        msg(
          'one pin too many: lesson "{lesson}" has only {available, plural, one {# session} other {# sessions}} of length {length}, already pinned',
          { lesson: lesson.id, available, length: fixing.length },
        ),
      );
    }
  });
  references.distinct(fixings, ['fixings'], ({ lesson, length, day, period }) =>
    day === undefined
      ? undefined
      : msg('pin of "{lesson}" (length {length}) on {day} in period {period}', {
          lesson,
          length,
          day,
          period,
        }),
  );
  references.distinct(fixings, ['fixings'], ({ lesson, session, day }) =>
    session === undefined
      ? undefined
      : day
        ? msg('time pin of session {session} of "{lesson}"', { session, lesson })
        : msg('room pin of session {session} of "{lesson}"', { session, lesson }),
  );
}

function checkTime(references: References, fixing: WellFormed<Fixing>, at: Path): void {
  const { day, period, length = 1 } = fixing;
  const periods = references.school.week?.periods ?? Infinity;
  if (day === undefined && period === undefined) {
    if (fixing.session === undefined || !fixing.rooms?.length) {
      references.report(at, msg('a pin needs "day" and "period", or else "session" and "rooms"'));
    }
  } else if (day === undefined || period === undefined) {
    references.report([...at, day === undefined ? 'day' : 'period'], MISSING);
  } else if (period <= periods && period + length - 1 > periods) {
    const message = msg(
      "a session of length {length} from period {period} runs past the day's last period, {periods}",
      { length, period, periods },
    );
    references.report([...at, 'period'], message);
  }
}

function checkRooms(
  references: References,
  lesson: WellFormed<Lesson>,
  fixing: WellFormed<Fixing>,
  at: Path,
): void {
  const rooms = (fixing.rooms ?? []).flatMap(
    (id) => references.school.rooms?.find((room) => room?.id === id) ?? [],
  );
  if (rooms.length === 0) return;
  const fits = (session: number): boolean => {
    const choices = [
      ...(lesson.roomChoices ?? []).filter((choice) => (choice?.session ?? session) === session),
      ...(lesson.lines ?? []).filter((line) => line?.rooms?.length),
    ];
    const withAlternatives = (ids: (string | undefined)[] = []): (string | undefined)[] =>
      ids.concat(
        references.school.rooms?.flatMap((room) => (ids.includes(room?.id) && room?.alternatives) || []),
      );
    const needs = [
      ...Object.entries(lesson.rooms ?? {}).flatMap(([group, amount = 0]) =>
        Array.from({ length: amount }, () => rooms.filter((room) => room.group === group)),
      ),
      ...choices.map((choice) => rooms.filter((room) => withAlternatives(choice?.rooms).includes(room.id))),
    ];
    if (needs.length === 0)
      needs.push(rooms.filter((room) => homeRooms(references.school, lesson).includes(room.id)));
    return match(needs).filter(Boolean).length === new Set(rooms).size;
  };
  const sessions = (references.lengths(lesson.id) ?? []).flatMap((length, index) =>
    length === fixing.length ? [index + 1] : [],
  );
  if (sessions.length > 0 && !sessions.some(fits)) {
    const names = listed(rooms.map((room) => `"${room.id}"`));
    references.report(
      [...at, 'rooms'],
      msg('the rooms that lesson "{id}" needs do not include {names}', { id: lesson.id, names }),
    );
  }
}

function homeRooms(school: WellFormed<School>, lesson: WellFormed<Lesson>): (string | undefined)[] {
  const owners = [
    ...(school.classes ?? []).filter((owner) => lesson.classes?.includes(owner?.id)),
    ...(school.teachers ?? []).filter((owner) => lesson.teachers?.includes(owner?.id)),
  ];
  return owners.flatMap((owner) => owner?.homeRooms?.rooms ?? []);
}

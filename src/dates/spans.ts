import { isDeepStrictEqual } from 'node:util';
import { append, groupBy } from '../common/collections';
import { entriesOf } from '../school/entities';
import type { DatedTimetable } from './dated-timetable';
import { type HeldSession, type Owner, OWNERS } from './weekly-sessions';

/** A session from a timetable's first day on, for as long as later timetables leave it as it is. */
export interface Span {
  timetable: DatedTimetable;
  session: HeldSession;
  /** The first day on which it holds no longer. */
  until?: string;
}

/** How a timetable differs from the one before it. */
export interface Succession {
  /** Whether the same session takes place at the same dates and times, and under the same name. */
  hasSameFrame: boolean;
  /** Pupils whose class or groups have changed. */
  movedPupils: Set<string>;
  /** The places of the sessions that are gone or changed. */
  ended: string[];
  begun: HeldSession[];
}

const known = new WeakMap<DatedTimetable, WeakMap<DatedTimetable, Succession>>();

/** Worked out once for each pair. */
export function successionOf(earlier: DatedTimetable, later: DatedTimetable): Succession {
  const byEarlier = known.get(later) ?? new WeakMap<DatedTimetable, Succession>();
  const succession = byEarlier.get(earlier) ?? compare(earlier, later);
  known.set(later, byEarlier.set(earlier, succession));
  return succession;
}

/** Whether every reader would see the same. */
export function areAlike(first: DatedTimetable, second: DatedTimetable): boolean {
  const { hasSameFrame, movedPupils, ended, begun } = compare(first, second);
  const [before, after] = [first, second].map(({ edition: { school } }) =>
    [school, ...Object.values(OWNERS).flatMap((list) => entriesOf(school, list))].map((own) => [
      'id' in own && own.id,
      'name' in own && own.name,
    ]),
  );
  return (
    hasSameFrame && movedPupils.size + ended.length + begun.length === 0 && isDeepStrictEqual(before, after)
  );
}

function compare(earlier: DatedTimetable, later: DatedTimetable): Succession {
  const [then, now] = [earlier.edition.school, later.edition.school];
  const [before, after] = [earlier, later].map(({ sessions }) => groupBy(sessions.all, placeOf));
  const isKept = (place: string): boolean =>
    isDeepStrictEqual(before.get(place)?.map(contentOf), after.get(place)?.map(contentOf));
  const pupilsThen = new Map(then.pupils?.map((pupil) => [pupil.id, pupil]));
  const moved = (now.pupils ?? []).filter((pupil) => !isDeepStrictEqual(pupil, pupilsThen.get(pupil.id)));
  return {
    hasSameFrame: (['week', 'weeks', 'term', 'subjects', 'pupilGroups'] as const).every((field) =>
      isDeepStrictEqual(then[field], now[field]),
    ),
    movedPupils: new Set(moved.map(({ id }) => id)),
    ended: [...before.keys()].filter((place) => !isKept(place)),
    begun: later.sessions.all.filter((session) => !isKept(placeOf(session))),
  };
}

/** One owner's sessions through all timetables. The work grows with what changes, and not with the timetables. */
export function spansOf<Timetable extends DatedTimetable>(
  timetables: Timetable[],
  ownerIn: (timetable: Timetable) => Owner | undefined,
): Span[] {
  const spans: Span[] = [];
  const open = new Map<string, Span[]>();
  let former: Owner | undefined;
  for (const [index, timetable] of timetables.entries()) {
    const succession = index > 0 ? successionOf(timetables[index - 1], timetable) : undefined;
    const owner = ownerIn(timetable);
    const changes =
      succession?.hasSameFrame &&
      owner?.id === former?.id &&
      !(owner?.kind === 'pupil' && succession.movedPupils.has(owner.id))
        ? succession
        : undefined;
    for (const place of changes?.ended ?? [...open.keys()]) {
      for (const span of open.get(place) ?? []) span.until = timetable.edition.firstDay;
      open.delete(place);
    }
    for (const session of owner ? timetable.sessions.of(owner, changes?.begun) : []) {
      const span = { timetable, session };
      spans.push(span);
      append(open, placeOf(timetable.sessions.all[session.order]), span);
    }
    former = owner;
  }
  return spans;
}

function placeOf({ lesson, teachers, day, period }: HeldSession): string {
  return `${day} ${period} ${lesson ? `lesson ${lesson.id}` : `duty ${teachers[0]}`}`;
}

function contentOf({ lesson, length, lines, audience, classes, teachers, rooms }: HeldSession): unknown[] {
  return [lesson?.name, length, lines, audience, classes, teachers, rooms];
}

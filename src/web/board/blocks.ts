import { groupBy, unique } from '../../common/collections';
import { t } from '../language';
import type { View } from '../workspace/kinds';
import { type Placed, type Session, slotId } from '../workspace/model';
import { inLanes } from './lanes';

/** More cards than this cannot be read side by side. */
const MOST_LANES = 2;

/** A session, and those that its band holds at the same time. */
export function bandOf(session: Session, sessions: Session[]): Session[] {
  const { band } = session.lesson;
  return band
    ? sessions.filter(
        (other) =>
          other.id === session.id ||
          (other.lesson.band === band &&
            session.day &&
            other.day === session.day &&
            other.period === session.period),
      )
    : [session];
}

/**
 * In a class's week, a band is one block, and so is each period of a crowd of its groups' lessons. A block goes by
 * the highest of the sessions that begin with it, so that one which is picked or broken is not hidden.
 */
export function inBlocks(
  sessions: Placed[],
  view: View,
  days: string[],
  rank: (id: string) => number = () => 0,
): Placed[] {
  if (view !== 'class') return sessions;
  const merged = (leaders: Placed[], courses: Session[], length: number, title: string): Placed => {
    const [first] = leaders.toSorted((a, b) => rank(b.id) - rank(a.id));
    const weeks = courses.some((course) => course.weeks.length === 0)
      ? []
      : unique(courses.flatMap((course) => course.weeks));
    return { ...first, length, weeks, lines: [], courses, lesson: { ...first.lesson, title, short: title } };
  };
  const endOf = (some: Placed[]): number => Math.max(...some.map(({ period, length }) => period + length));
  const bands = [
    ...groupBy(sessions, (session) => `${slotId(session)} ${session.lesson.band ?? session.id}`).values(),
  ].map((band) =>
    band.length > 1 ? merged(band, band, endOf(band) - band[0].period, `∥ ${band[0].lesson.band}`) : band[0],
  );
  const laid = inLanes(bands, days);
  const crowded = laid.flatMap(({ item, lanes }) => (lanes > MOST_LANES ? item : []));
  const blocks = [...groupBy(crowded, slotId).values()].map((leaders) => {
    const [{ day, period }] = leaders;
    const ofDay = crowded.filter((other) => other.day === day);
    const held = ofDay.filter((other) => other.period <= period && period < endOf([other]));
    const end = Math.min(
      endOf(held),
      ...ofDay.flatMap((other) => (other.period > period ? other.period : [])),
    );
    const courses = held.flatMap((other) => other.courses ?? other);
    return merged(leaders, courses, end - period, t('{count} at once', { count: courses.length }));
  });
  return [...laid.flatMap(({ item, lanes }) => (lanes > MOST_LANES ? [] : item)), ...blocks];
}

import type { Lesson, Line, Pupil, School } from '../school';
import { range, sum, unique } from '../../common/collections';
import { MAX_SESSIONS } from './bounds';
import type { PlacedSession } from '../timetable';

/** The fields of a lesson that follow from its lines. */
export const LINE_LISTS = ['subjects', 'classes', 'pupilGroups', 'teachers'] as const;

export function listsOf(lines: Line[]): Pick<Lesson, (typeof LINE_LISTS)[number]> {
  return {
    subjects: unique(lines.flatMap(({ subject }) => subject ?? [])),
    classes: unique(lines.flatMap(({ classes = [] }) => classes)),
    pupilGroups: unique(lines.flatMap(({ pupilGroups = [] }) => pupilGroups)),
    teachers: unique(lines.flatMap(({ teacher }) => teacher ?? [])),
  };
}

/** Fills the lists from the lines, and `sessions` from `periods`, for readers that know neither. */
export function withDerivedFields(lesson: Lesson): Lesson {
  const filled = { ...lesson };
  const lists = lesson.lines?.length ? listsOf(lesson.lines) : lesson;
  for (const list of LINE_LISTS) if (lesson[list].length === 0) filled[list] = lists[list];
  if (lesson.periods !== undefined && lesson.sessions.length === 0)
    filled.sessions = divided(lesson.periods, lesson.doubles?.min);
  if (Object.values(lesson.doubles ?? {}).every((bound) => bound === undefined)) delete filled.doubles;
  return filled;
}

/** The lengths of as many of the doubles as fit, and of singles for the rest. */
export function divided(periods: number, doubles = 0): number[] {
  const fitting = Math.min(doubles, periods >> 1);
  return range(Math.min(periods - fitting, MAX_SESSIONS)).map((index) => (index < fitting ? 2 : 1));
}

/** A line, or the whole of a lesson that has none. */
export interface Part extends Pick<Lesson, (typeof LINE_LISTS)[number] | 'pupils'> {
  rooms: string[];
  /** Empty for all of the lesson's. */
  weeks: string[];
}

export function partsOf(lesson: Lesson): Part[] {
  const { subjects, classes, pupilGroups, teachers, pupils, lines = [] } = lesson;
  if (lines.length === 0) return [{ subjects, classes, pupilGroups, teachers, pupils, rooms: [], weeks: [] }];
  return lines.map((line) => ({
    ...listsOf([line]),
    pupils: line.pupils ?? pupils,
    rooms: line.rooms ?? [],
    weeks: line.weeks ?? [],
  }));
}

export function hasPupils(lesson: Lesson): boolean {
  return partsOf(lesson).some(
    ({ classes, pupilGroups, pupils }) => pupils ?? classes.length + pupilGroups.length > 0,
  );
}

/** Whether a pupil is in a course, or else in one of the classes or groups that are taught. */
export function attends(pupil: Pupil, { pupils, classes, pupilGroups }: Part): boolean {
  if (pupils) return pupils.includes(pupil.id);
  return (
    classes.some((id) => id === pupil.class) || pupilGroups.some((id) => pupil.pupilGroups?.includes(id))
  );
}

/** A session that a lesson may have. Its position in the list, from 1, is its number. */
export interface PossibleSession {
  length: number;
  /** Empty for all. */
  weeks: string[];
  /** Of the sessions with one `choice`, exactly those of one `option` are held. */
  choice?: number;
  option?: number;
  /** Set for the second of the two singles that stand for a double. */
  isSecond?: boolean;
}

type Divisible = Pick<Lesson, 'sessions' | 'periods' | 'doubles' | 'weeks' | 'weekChoices'>;

/** The lesson's sessions or, where the solver chooses, all that it chooses from. */
export function possibleSessions(lesson: Divisible): PossibleSession[] {
  const { sessions, periods, doubles = {}, weeks = [], weekChoices = [] } = lesson;
  if (weekChoices.length > 0)
    return weekChoices.flatMap((chosen, option) =>
      sessions.map((length, choice) => ({ length, weeks: chosen, choice, option })),
    );
  if (periods === undefined) return sessions.map((length) => ({ length, weeks }));
  const { min = 0, max = periods, minPrice, maxPrice } = doubles;
  const most = Math.min(periods >> 1, maxPrice === undefined ? max : periods);
  const least = minPrice === undefined ? Math.min(min, most) : 0;
  const open = range(most - least);
  // Singles run backwards, so that the first doubles and the first singles never exclude each other.
  return [
    ...range(least).map(() => ({ length: 2, weeks })),
    ...open.map((choice) => ({ length: 2, weeks, choice, option: 0 })),
    ...range(periods - 2 * most).map(() => ({ length: 1, weeks })),
    ...open
      .toReversed()
      .flatMap((choice) =>
        [false, true].map((isSecond) => ({ length: 1, weeks, choice, option: 1, isSecond })),
      ),
  ];
}

export function lengthsOf(lesson: Divisible): number[] {
  return possibleSessions(lesson).map(({ length }) => length);
}

export function hasChoices(lesson: Divisible): boolean {
  return possibleSessions(lesson).some(({ choice }) => choice !== undefined);
}

/** The weekly periods of someone who takes part in some lines, in their fullest kind of week. */
export function loadOf(
  { weeks = [] }: School,
  lessons: Lesson[],
  takesPart: (part: Part) => boolean,
): number {
  const loadIn = (ids: string[]): number =>
    sum(
      lessons.map((lesson) => {
        const meets =
          shareWeek(weeksOfSession(lesson, {}), ids) &&
          partsOf(lesson).some((part) => takesPart(part) && shareWeek(part.weeks, ids));
        return meets ? sum(lesson.sessions) : 0;
      }),
    );
  return Math.max(...(weeks.length > 0 ? weeks.map(({ id }) => loadIn([id])) : [loadIn([])]));
}

/** What so many of a lesson's periods count towards a teacher's workload. */
export function workloadShare({ workload, sessions }: Lesson, periods: number): number {
  return workload === undefined ? periods : (workload * periods) / sum(sessions);
}

/** The kinds of week in which a session meets. Empty for all. */
export function weeksOfSession(
  { weeks = [], weekChoices }: Lesson,
  session: Pick<PlacedSession, 'weeks'>,
): string[] {
  return weekChoices?.length ? (session.weeks ?? weekChoices[0]) : weeks;
}

/** Whether two lists of kinds of week share one. An empty list stands for all. */
export function shareWeek(first: string[] = [], second: string[] = []): boolean {
  return first.length === 0 || second.length === 0 || first.some((week) => second.includes(week));
}

/** The teachers who have a lesson, or may be picked for it. */
export function possibleTeachers({ teachers, teacherChoices = [] }: Lesson): string[] {
  return unique([...teachers, ...teacherChoices.flat()]);
}

import { byId, groupBy, lookUp, match, sum, unique } from '../../common/collections';
import { listed, msg } from '../../language/message';
import { unknownOne } from '../../school/check/complaints';
import { entityNamed } from '../../school/entity-names';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import { lengthsOf, type Part, possibleTeachers, shareWeek } from '../../school/plain/lessons';
import type { Lesson, School } from '../../school/school';
import { withPicked } from '../../school/session-lines';
import type { PlacedSession, Timetable } from '../../school/timetable';
import type { Findings } from '../table/table';
import type { PlacedRow } from './export';
import { isRowOf, type Meeting, meetingsOf, runsOf } from './placed';

const MOST_TRIES = 100_000;

/** The numbers that the lessons' keys begin with, as an import leaves them; other lessons get further ones. */
export function lessonNumbers({ lessons }: School): Map<number, Lesson> {
  const numbered = new Map<number, Lesson>();
  const others = lessons.filter((lesson) => {
    const number = Number(/^[1-9]\d{0,7}(?= |$)/.exec(lesson.id)?.[0]);
    return !number || numbered.has(number) || !numbered.set(number, lesson);
  });
  const highest = Math.max(0, ...numbered.keys());
  others.forEach((lesson, index) => numbered.set(highest + index + 1, lesson));
  return numbered;
}

/** GPU001 has single periods; this joins them into the sessions that their lessons have. Throws if it is another school's. */
export function sessionsOf(school: School, placed: PlacedRow[], findings: Findings): PlacedSession[] {
  const lessons = lessonNumbers(school);
  const rooms = byId(school.rooms);
  const groups = byId(school.pupilGroups);
  const classesOf = ({ classes, pupilGroups }: Pick<Part, 'classes' | 'pupilGroups'>): string[] => [
    ...classes,
    ...pupilGroups.map((id) => lookUp(groups, id).class),
  ];
  const sessions = [...groupBy(placed, ({ number }) => number)].flatMap(([number, rows]) => {
    const lesson = lessons.get(number);
    const meetings = meetingsOf(rows);
    const [{ place }] = rows;
    if (!lesson)
      return (
        findings.note(
          'leftOut',
          place,
          msg(
            '{count, plural, one {# period} other {# periods}} of lesson {number}, which the school does not have',
            { count: meetings.length, number },
          ),
        ) ?? []
      );
    for (const row of rows) {
      checkRow(row, { ...lesson, classes: classesOf(lesson), teachers: possibleTeachers(lesson) }, findings);
      for (const room of row.rooms)
        if (!rooms.has(room)) findings.complain(row.place, unknownOne(entityNamed('rooms', room)));
    }
    const picked = meetings.map((meeting) => pickedIn(lesson, meeting));
    // Another teacher ends a session, as another room does.
    const runs = runsOf(
      meetings.map((meeting, index) => ({ ...meeting, rooms: [...meeting.rooms, picked[index].join()] })),
    ).map(({ length }) => length);
    const cuts =
      lesson.periods !== undefined && meetings.length > lesson.periods
        ? undefined
        : cut(runs, lengthsOf(lesson));
    if (!cuts)
      return (
        findings.note(
          'leftOut',
          place,
          msg('the periods of lesson {number} do not make its sessions, {sessions}, so it is unplaced', {
            number,
            sessions: lesson.sessions.join('+'),
          }),
        ) ?? []
      );
    return cuts.map((length, index): PlacedSession => {
      const first = sum(cuts.slice(0, index));
      const meeting = meetings[first];
      const teachers = picked[first];
      // The order of a session's rooms tells which line has which.
      const lines = [...groupBy(withPicked(lesson, teachers), (part) => part.rooms.at(0)).values()].filter(
        ([part]) => part.rooms.length > 0,
      );
      const ofLines = lines.flatMap(([part]) =>
        meeting.rows
          .filter((row) =>
            isRowOf(row, { teacher: part.teachers[0], subject: part.subjects[0], classes: classesOf(part) }),
          )
          .flatMap((row) => row.rooms),
      );
      return {
        lesson: lesson.id,
        length,
        day: school.week.days[meeting.day - 1],
        period: meeting.period,
        rooms: unique([...ofLines, ...meeting.rooms]),
        ...(teachers.length > 0 && { teachers }),
      };
    });
  });
  findings.throwProblems();
  return sessions;
}

/** A GPU001 may show only some kinds of week. */
export function toTimetableOf(school: School, placed: PlacedRow[], findings: Findings): Timetable {
  const sessions = sessionsOf(school, placed, findings);
  const weeks = weeksShown(school, sessions);
  if (weeks) {
    const byKey = byId(school.lessons);
    for (const session of sessions) {
      const chosen = byKey.get(session.lesson)?.weekChoices?.find((choice) => shareWeek(choice, weeks));
      if (chosen) session.weeks = chosen;
    }
    const others = (school.weeks ?? []).map(({ id }) => id).filter((id) => !weeks.includes(id));
    findings.note(
      'assumed',
      { file: placed[0].place.file },
      msg('GPU001 has nothing of {others}, so it is the timetable for {weeks} alone', {
        others: listed(others),
        weeks: listed(weeks),
      }),
    );
  }
  return { format: TIMETABLE_FORMAT, ...(weeks && { weeks }), sessions, standby: [] };
}

/** Those in a period's rows whom the lesson picks, in the order of its choices. */
function pickedIn({ teachers, teacherChoices = [] }: Lesson, { rows }: Meeting): string[] {
  const others = unique(rows.flatMap(({ teacher }) => teacher ?? [])).filter((id) => !teachers.includes(id));
  const inOrder = teacherChoices.every((choice, index) => choice.includes(others[index]));
  const picked = inOrder
    ? others.slice(0, teacherChoices.length)
    : match(teacherChoices.map((choice) => others.filter((id) => choice.includes(id))));
  return picked.filter((id) => id !== undefined);
}

/** One difference is a change since the timetable was made. With more, the number means another lesson. */
function checkRow(
  { number, schoolClass, teacher, subject, place }: PlacedRow,
  lesson: Lesson,
  findings: Findings,
): void {
  const differing = (
    [
      [schoolClass, lesson.classes],
      [teacher, lesson.teachers],
      [subject, lesson.subjects],
    ] as const
  ).flatMap(([key, keys]) => (key === undefined || keys.includes(key) ? [] : key));
  const values = { number, given: listed(differing), id: lesson.id };
  if (differing.length > 1)
    findings.complain(
      place,
      msg(
        'lesson {number} has {given} here, but is "{id}" in the school; is the timetable from another export?',
        values,
      ),
    );
  else if (differing.length > 0)
    findings.note('leftOut', place, msg('{given} in lesson {number}, which does not have them', values));
}

/** The kinds of week that a timetable is for, unless that is all: those whose lessons are not wholly missing. */
function weeksShown({ weeks = [], lessons }: School, sessions: PlacedSession[]): string[] | undefined {
  const placed = new Set(sessions.map(({ lesson }) => lesson));
  const alike = [...groupBy(lessons, (lesson) => lesson.weeks?.join('\n')).values()];
  const missing = alike.flatMap((some) =>
    some.some(({ id }) => placed.has(id)) ? [] : (some[0].weeks ?? []),
  );
  const shown = weeks.map(({ id }) => id).filter((id) => !missing.includes(id));
  return sessions.length > 0 && shown.length > 0 && shown.length < weeks.length ? shown : undefined;
}

/** Fills each run with some of the lengths, in order. */
function cut(runs: number[], lengths: number[]): number[] | undefined {
  let tries = 0;
  const fill = ([run, ...later]: number[], left: number[]): number[] | undefined => {
    if (run === undefined) return [];
    for (const length of unique(left)
      .filter((size) => size <= run)
      .sort((a, b) => b - a)) {
      const rest =
        ++tries < MOST_TRIES &&
        fill(length < run ? [run - length, ...later] : later, left.toSpliced(left.indexOf(length), 1));
      if (rest) return [length, ...rest];
    }
    return undefined;
  };
  return fill(runs, lengths);
}

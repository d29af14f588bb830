import { stringify } from 'csv-stringify/sync';
import { encode, decode } from 'iconv-lite';
import { byId, lookUp, range, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { worded } from '../../language/worded';
import { unknownOne } from '../../school/check/complaints';
import { TIMETABLE_FORMAT } from '../../school/file-formats';
import { entityNamed } from '../../school/entity-names';
import type { Lesson, School } from '../../school/school';
import type { PlacedSession, Timetable } from '../../school/timetable';
import type { Exported, Note } from '../report';
import type { Findings } from '../table/table';
import { type Meeting, runsOf } from './placed';

const MOST_TRIES = 100_000;

/** The numbers that the lessons' keys begin with, as an import leaves them; other lessons get further ones. */
function lessonNumbers({ lessons }: School): Map<number, Lesson> {
  const numbered = new Map<number, Lesson>();
  const others = lessons.filter((lesson) => {
    const number = Number(/^[1-9]\d{0,7}(?= |$)/.exec(lesson.id)?.[0]);
    return !number || numbered.has(number) || !numbered.set(number, lesson);
  });
  const highest = Math.max(0, ...numbered.keys());
  others.forEach((lesson, index) => numbered.set(highest + index + 1, lesson));
  return numbered;
}

/** GPU001 has single periods; this joins them into the sessions that their lessons have. */
export function toSessions(
  school: School,
  meetingsOf: Map<number, Meeting[]>,
  findings: Findings,
): Timetable {
  const lessons = lessonNumbers(school);
  const rooms = byId(school.rooms);
  const sessions = [...meetingsOf].flatMap(([number, meetings]) => {
    const lesson = lessons.get(number);
    if (!lesson)
      return (
        findings.note(
          'leftOut',
          meetings[0].place,
          msg(
            '{count, plural, one {# period} other {# periods}} of lesson {number}, which the school does not have',
            { count: meetings.length, number },
          ),
        ) ?? []
      );
    for (const meeting of meetings)
      for (const room of meeting.rooms)
        if (!rooms.has(room)) findings.complain(meeting.place, unknownOne(entityNamed('rooms', room)));
    const runs = runsOf(meetings);
    const cuts = cut(
      runs.map(({ length }) => length),
      lesson.sessions,
    );
    if (!cuts)
      return (
        findings.note(
          'leftOut',
          meetings[0].place,
          msg('the periods of lesson {number} do not make its sessions, {sessions}, so it is unplaced', {
            number,
            sessions: lesson.sessions.join('+'),
          }),
        ) ?? []
      );
    return cuts.map((length, index): PlacedSession => {
      const { day, period, rooms: held } = meetings[sum(cuts.slice(0, index))];
      return { lesson: lesson.id, length, day: school.week.days[day - 1], period, rooms: held };
    });
  });
  return { format: TIMETABLE_FORMAT, sessions, standby: [] };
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

export function writeGpu001(school: School, timetable: Timetable): Exported {
  const numbers = new Map(
    [...lessonNumbers(school)].map(([number, lesson]) => [lesson.id, { number, lesson }]),
  );
  const groups = byId(school.pupilGroups);
  const rows = timetable.sessions.flatMap(({ lesson: key, length, day, period, rooms }) => {
    const { number, lesson } = lookUp(numbers, key);
    const classes = unique([
      ...lesson.classes,
      ...lesson.pupilGroups.map((group) => lookUp(groups, group).class),
    ]);
    // A coupling has a row for each class and teacher; which teacher has which subject and room goes by their order.
    const parts = [lesson.teachers, lesson.subjects, rooms];
    const lines = range(Math.max(1, ...parts.map((part) => part.length))).map((index) =>
      parts.map((part) => part[Math.min(index, part.length - 1)]),
    );
    return range(length).flatMap((offset) =>
      (classes.length > 0 ? classes : [undefined]).flatMap((schoolClass) =>
        lines.map((line) => [
          number,
          schoolClass,
          ...line,
          school.week.days.indexOf(day) + 1,
          period + offset,
          undefined,
          undefined,
        ]),
      ),
    );
  });
  const text = stringify(rows, { quoted_string: true, escape_formulas: true, record_delimiter: 'windows' });
  const legacy = encode(text, 'windows-1252');
  const notes: Note[] =
    timetable.standby.length > 0
      ? [
          {
            kind: 'leftOut',
            ...worded(
              msg('GPU001 has no standby: {count, plural, one {# duty} other {# duties}}', {
                count: timetable.standby.length,
              }),
            ),
          },
        ]
      : [];
  // Every Untis reads Windows-1252; UTF-8 is only for names that it lacks.
  return { bytes: decode(legacy, 'windows-1252') === text ? legacy : Buffer.from(`\ufeff${text}`), notes };
}

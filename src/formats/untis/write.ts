import { stringify } from 'csv-stringify/sync';
import { decode, encode } from 'iconv-lite';
import { byId, groupBy, lookUp, range, unique } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import { msg } from '../../language/message';
import { worded } from '../../language/worded';
import { InputError } from '../../school/input-error';
import type { School } from '../../school/school';
import { linesOfSession } from '../../school/session-lines';
import type { Timetable } from '../../school/timetable';
import type { Exported, Note } from '../report';
import { lessonNumbers } from './timetable';

/** `school` is the week to write. The numbers are those of the `whole` school. */
export function writeGpu001(school: School, timetable: Timetable, whole: School): Exported {
  const numbers = new Map([...lessonNumbers(whole)].map(([number, { id }]) => [id, number]));
  const lessons = byId(school.lessons);
  const groups = byId(school.pupilGroups);
  const rooms = byId(school.rooms);
  const rows = timetable.sessions.flatMap((session) => {
    const lesson = lookUp(lessons, session.lesson);
    const taught = linesOfSession(rooms, lesson, session).flatMap((line) => {
      const classes = unique([
        ...line.classes,
        ...line.pupilGroups.map((group) => lookUp(groups, group).class),
      ]);
      // Without lines, which teacher has which subject and room goes by their order.
      const lists = [line.teachers, line.subjects, line.rooms];
      return (classes.length > 0 ? classes : [undefined]).flatMap((schoolClass) =>
        range(Math.max(1, ...lists.map(({ length }) => length))).map((index) => [
          schoolClass,
          ...lists.map((list) => list[Math.min(index, list.length - 1)]),
        ]),
      );
    });
    const distinct = [...groupBy(taught, (row) => JSON.stringify(row)).values()];
    const day = school.week.days.indexOf(session.day) + 1;
    return range(session.length).flatMap((offset) =>
      distinct.map(([row]) => [
        numbers.get(lesson.id),
        ...row,
        day,
        periodNumber(school.week, session.period + offset),
        undefined,
        undefined,
      ]),
    );
  });
  const broken = rows.flat().find((cell) => typeof cell === 'string' && /[\r\n]/.test(cell));
  if (broken)
    throw InputError.of(
      msg('the short name {key} has a line break, which Untis cannot read; rename it', {
        key: JSON.stringify(broken),
      }),
    );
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

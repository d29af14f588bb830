import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import { leaderOf, partnersIn } from '../plain/bands';
import type { Path } from '../input-error';
import { divided, LINE_LISTS, listsOf } from '../plain/lessons';
import type { Lesson, Line } from '../school';
import { MISSING } from './complaints';
import { each, type References } from './references';
import type { WellFormed } from './shape';

export function checkLessons(references: References): void {
  const { lessons = [] } = references.school;
  each(lessons, ['lessons'], (lesson, at) => {
    checkLesson(references, lesson, at);
    checkLines(references, lesson, at);
    checkDivision(references, lesson, at);
  });
  // Bands are compared session by session, which takes lessons that are sound by themselves.
  if (references.flaws.length === 0) checkBands(references, lessons);
}

function checkLesson(references: References, lesson: WellFormed<Lesson>, at: Path): void {
  for (const list of [...LINE_LISTS, 'pupils', 'weeks'] as const) {
    references.entities(list, lesson[list], [...at, list]);
  }
  for (const group of Object.keys(lesson.rooms ?? {})) {
    references.entity('roomGroups', group, [...at, 'rooms', group]);
  }
  each(lesson.roomChoices, [...at, 'roomChoices'], ({ rooms, session }, where) => {
    references.entities('rooms', rooms, [...where, 'rooms']);
    references.session({ lesson: lesson.id, session }, where);
  });
  each(lesson.teacherChoices, [...at, 'teacherChoices'], (teachers, where) =>
    references.entities('teachers', teachers, where),
  );
  const periods = references.school.week?.periods ?? Infinity;
  each(lesson.sessions, [...at, 'sessions'], (length, where) => {
    if (length > periods) {
      references.report(
        where,
        msg(
          'a session of length {length} does not fit a day of {periods, plural, one {# period} other {# periods}}',
          { length, periods },
        ),
      );
    }
  });
  if (lesson.fetIds?.length && lesson.sessions && lesson.fetIds.length !== lesson.sessions.length) {
    references.report(
      [...at, 'fetIds'],
      msg('needs one entry for each of {count} sessions', { count: lesson.sessions.length }),
    );
  }
}

function checkLines(references: References, lesson: WellFormed<Lesson>, at: Path): void {
  const before = references.flaws.length;
  each(lesson.lines, [...at, 'lines'], (line, where) => {
    references.entity('teachers', line.teacher, [...where, 'teacher']);
    references.entity('subjects', line.subject, [...where, 'subject']);
    for (const list of ['classes', 'pupilGroups', 'pupils', 'rooms', 'weeks'] as const)
      references.entities(list, line[list], [...where, list]);
    if (lesson.weeks?.length && line.weeks?.some((week) => !lesson.weeks?.includes(week)))
      references.report([...where, 'weeks'], msg('must be among the weeks of its lesson'));
  });
  if (!lesson.lines?.length || references.flaws.length > before) return;
  const derived = listsOf(lesson.lines.filter(Boolean) as Line[]);
  for (const list of LINE_LISTS) {
    if (lesson[list]?.length && !isDeepStrictEqual(new Set(lesson[list]), new Set(derived[list])))
      references.report(
        [...at, list],
        msg('differs from what the lesson’s lines say; change the lines, and leave this out'),
      );
  }
}

function checkDivision(references: References, lesson: WellFormed<Lesson>, at: Path): void {
  const { sessions = [], periods, doubles, weekChoices } = lesson;
  const refuseBeside = (field: keyof Lesson, other: keyof Lesson, isGiven: unknown): void => {
    if (isGiven) references.report([...at, field], msg('cannot be given together with "{other}"', { other }));
  };
  each(weekChoices, [...at, 'weekChoices'], (weeks, where) => references.entities('weeks', weeks, where));
  if (weekChoices?.length)
    for (const other of ['weeks', 'periods', 'split', 'band'] as const)
      refuseBeside('weekChoices', other, other === 'weeks' ? lesson.weeks?.length : lesson[other]);
  if (periods === undefined) {
    if (sessions.length === 0) references.report([...at, 'sessions'], MISSING);
    refuseBeside('doubles', 'sessions', doubles && sessions.length > 0);
    return;
  }
  const { min = 0, max = periods } = doubles ?? {};
  refuseBeside(
    'periods',
    'sessions',
    sessions.length > 0 && !isDeepStrictEqual(sessions, divided(periods, min)),
  );
  refuseBeside('periods', 'split', lesson.split);
  const most = Math.min(max, periods >> 1);
  if (min > most)
    references.report(
      [...at, 'doubles', 'min'],
      msg('must be at most {most}, not {given}', { most, given: min }),
    );
}

function checkBands(references: References, lessons: (WellFormed<Lesson> | undefined)[]): void {
  const members = (lessons as (Lesson | undefined)[]).flatMap((lesson, index) =>
    lesson?.band && references.lengths(lesson.id)
      ? { lesson: { ...lesson, sessions: lesson.sessions ?? [] }, index }
      : [],
  );
  for (const [band, ofBand] of groupBy(members, ({ lesson }) => lesson.band)) {
    const leader = leaderOf(ofBand.map(({ lesson }) => lesson));
    for (const { lesson, index } of ofBand) {
      if (!partnersIn(leader, lesson))
        references.report(
          ['lessons', index, 'band'],
          msg(
            'the sessions of {lesson} do not fit into those of {leader}, the longest lesson of band {band}',
            { lesson: lesson.id, leader: leader.id, band },
          ),
        );
    }
  }
}

import { groupBy, unique } from '../../common/collections';
import { periodNumbered } from '../../common/periods';
import { msg } from '../../language/message';
import { duplicate } from '../../school/check/complaints';
import { entityNamed } from '../../school/entity-names';
import { noneIfEmpty } from '../../school/fields';
import { MAX_SESSIONS } from '../../school/plain/bounds';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import type { Imported, ImportOptions } from '../report';
import { PRICE, SchoolBuilder } from '../school-builder';
import type { Findings } from '../table/table';
import type { XmlNode } from '../xml-node';
import type { PlacedRow, UntisLesson, UntisLine } from './export';
import { addLessons } from './lessons';
import { PupilKeys } from './pupils';
import { sessionsOf } from './timetable';
import { readGrid, type XmlGrid } from './xml-grid';
import { keysIn, named } from './xml-values';
import { XmlWeeks } from './xml-weeks';

const LARGEST_NUMBER = 100_000;

/** Reads Untis's XML export, which has the time grid, the calendar and the pupils, but no limits or requests. */
export function readUntisXml(
  root: XmlNode,
  options: ImportOptions,
  findings: Findings,
): Omit<Imported, 'notes'> {
  const builder = new SchoolBuilder(findings, options);
  const [general] = root.all('general') as (XmlNode | undefined)[];
  const week = readGrid(root, builder);
  addMasterData(root, builder);
  const pupils = new PupilKeys(builder);
  for (const node of root.all('students', 'student'))
    for (const key of keysIn(node, 'pupils'))
      pupils.add(key, named(node, 'student_class', 'classes').at(0), node.place);

  const weeks = new XmlWeeks(root, builder);
  const placed: PlacedRow[] = [];
  const byNumber = groupBy(
    root.all('lessons', 'lesson'),
    (node) =>
      Number(/^(?:LS_)?(\d{1,9})\d\d$/.exec(node.text('id') ?? '')?.[1]) ||
      node.complain(msg('a lesson’s id must be like "LS_1200", not "{id}"', { id: node.text('id') ?? '' })),
  );
  const lessons = [...byNumber].flatMap(([number, nodes]): UntisLesson[] => {
    if (number === undefined) return [];
    const lines = nodes.flatMap((node) => {
      const enrolled = named(node, 'lesson_students', 'pupils').map((pupil) =>
        pupils.add(pupil, undefined, node.place),
      );
      const [subject] = named(node, 'lesson_subject', 'subjects') as (string | undefined)[];
      const teachers = named(node, 'lesson_teacher', 'teachers');
      const times = timesOf(node, number, week, findings);
      const rooms = named(node, 'lesson_room', 'rooms');
      return (teachers.length > 0 ? teachers : [undefined]).map((teacher): UntisLine => {
        for (const time of times) placed.push({ number, teacher, subject, ...time });
        return {
          teacher,
          subject,
          classes: named(node, 'lesson_classes', 'classes'),
          rooms: rooms.length + times.length > 0 ? rooms : (builder.subjectRooms.get(subject ?? '') ?? []),
          pupilGroup: named(node, 'lesson_studentgroups', 'groups').at(0),
          pupils: noneIfEmpty(enrolled),
          schedule: weeks.of(node),
          place: node.place,
        };
      });
    });
    const periods = unique(nodes.map((node) => node.number('periods', MAX_SESSIONS, false) ?? 0));
    if (!periods.some(Boolean) && placed.at(-1)?.number !== number)
      return (
        findings.note(
          'leftOut',
          nodes[0].place,
          msg('lesson {number} has no periods ({count, plural, one {# row} other {# rows}})', {
            number,
            count: nodes.length,
          }),
        ) ?? []
      );
    return [
      {
        number,
        periods,
        lines,
        blocks: (nodes[0].text('block')?.match(/\d+/g) ?? []).map(Number).filter((size) => size > 1),
      },
    ];
  });
  findings.throwProblems();
  addLessons(builder, {
    lessons,
    placed,
    links: [],
    kinds: weeks.kinds(),
    week,
  });
  findings.note(
    'assumed',
    { file: root.place.file },
    msg(
      'Untis XML has no time requests or limits; class gaps, repeated subjects and rooms have a price and are not binding',
    ),
  );
  const school = builder.finish({
    name: general?.text('schoolname') ?? general?.text('header1') ?? 'Untis import',
    week,
    term: weeks.term,
  });
  const sessions = sessionsOf(school, placed, findings);
  return {
    school,
    timetable: placed.length > 0 ? { format: TIMETABLE_FORMAT, sessions, standby: [] } : undefined,
  };
}

/** Untis can also hold a lesson off the grid or on one date, which is no reason to refuse the school. */
function timesOf(
  lesson: XmlNode,
  number: number,
  week: XmlGrid,
  findings: Findings,
): Pick<PlacedRow, 'day' | 'period' | 'rooms' | 'place'>[] {
  return lesson.all('times', 'time').flatMap((time) => {
    const [day = 0, given = -1] = ['assigned_day', 'assigned_period'].map((name) =>
      time.number(name, LARGEST_NUMBER),
    );
    const period = periodNumbered(week, given);
    const date = time.text('assigned_date');
    const { place } = time;
    if (date !== undefined)
      findings.note(
        'leftOut',
        place,
        msg('a time of lesson {number} that holds only on {date}', { number, date }),
      );
    else if (day < 1 || day > week.days.length || period < 1 || period > week.periods)
      findings.note(
        'leftOut',
        place,
        msg('a time of lesson {number} that lies outside the grid', { number }),
      );
    else return { day, period, rooms: named(time, 'assigned_room', 'rooms'), place };
    return [];
  });
}

/** Of a teacher, nothing but the name is read. */
function addMasterData(root: XmlNode, builder: SchoolBuilder): void {
  for (const [list, tag] of [
    ['rooms', 'room'],
    ['subjects', 'subject'],
    ['teachers', 'teacher'],
    ['classes', 'class'],
  ] as const) {
    for (const node of root.all(list, tag)) {
      const [id] = keysIn(node, list) as (string | undefined)[];
      if (id === undefined) continue;
      if (builder.lists[list].has(id)) node.complain(duplicate(entityNamed(list, id)));
      const name =
        node.text('longname') ??
        ([node.text('forename'), node.text('surname')].filter(Boolean).join(' ') || undefined);
      const rooms = named(node, 'class_room', 'rooms').map(
        (room) => builder.ensure('rooms', room, node.place).id,
      );
      const capacity = list === 'rooms' && node.number('capacity', LARGEST_NUMBER);
      if (list === 'subjects') builder.subjectRooms.set(id, named(node, 'subject_room', 'rooms'));
      builder.add(
        list,
        {
          id,
          name,
          ...(capacity ? { capacity } : {}),
          ...(rooms.length > 0 && { homeRooms: { rooms, price: PRICE } }),
        },
        node.place,
      );
    }
  }
}

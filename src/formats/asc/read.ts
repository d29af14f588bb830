import { append, groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import { duplicate } from '../../school/check/complaints';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import { pinsOf } from '../pins';
import type { Imported, ImportOptions } from '../report';
import { SchoolBuilder } from '../school-builder';
import { type Findings } from '../table/table';
import { type XmlNode } from '../xml-node';
import { AscCourses } from './courses';
import { AscGrid } from './grid';
import { AscLessons } from './lessons';
import { AscMasks } from './masks';
import { AscNames } from './master-data';
import { AscWeeks } from './weeks';

/** A file's lessons are in the first of these that has any. */
const LESSON_SECTIONS = ['lessons', 'groupsubjects', 'classsubjects'];
/** Breaks are what the periods' clock times leave between them, and years change no timetable. */
const OTHER_SECTIONS = (
  'days daysdefs weeksdefs termsdefs periods dayperiods bells breaks grades subjects teachers classrooms classes ' +
  'groups students studentsubjects cards'
).split(' ');

/** Reads aSc Timetables' XML export: weeks, divisions, seminars, lessons, and the cards as the timetable. */
export function readAsc(root: XmlNode, options: ImportOptions, findings: Findings): Omit<Imported, 'notes'> {
  const builder = new SchoolBuilder(findings, options);
  const masks = new AscMasks(root);
  const grid = new AscGrid(root, masks, builder);
  const weeks = new AscWeeks(root, masks, grid.week.days, builder);
  const names = new AscNames(root, builder);
  const section = LESSON_SECTIONS.find((tag) => root.all(tag, '*').length > 0) ?? 'lessons';
  const cards = cardsByLesson(root.all(section, '*'), root.all('cards', 'card'), findings);
  const courses = new AscCourses(root, [...cards.keys()], names, builder);
  const lessons = new AscLessons({ builder, masks, grid, weeks, names, courses });
  for (const [lesson, own] of cards) lessons.add(lesson, own);
  noteUnread(root, section, findings);
  const { sessions, locked } = lessons;
  const school = builder.finish({ name: 'aSc import', week: grid.week, term: weeks.term });
  school.fixings.push(...pinsOf(locked, sessions, findings));
  return {
    school,
    timetable: sessions.length > 0 ? { format: TIMETABLE_FORMAT, sessions, standby: [] } : undefined,
  };
}

/** A card names its lesson, or else says what it teaches to whom. If no lesson does that, the card stands for one. */
function cardsByLesson(lessons: XmlNode[], cards: XmlNode[], findings: Findings): Map<XmlNode, XmlNode[]> {
  const result = new Map(lessons.map((lesson): [XmlNode, XmlNode[]] => [lesson, []]));
  const byId = groupBy(lessons, (lesson) => lesson.text('id'));
  for (const [id, [, ...others]] of byId)
    if (id !== undefined) for (const other of others) other.complain(duplicate(`id "${id}"`));
  const byContent = groupBy(lessons, (lesson) => contentOf(lesson, false));
  for (const card of cards) {
    const id = card.text('lessonid');
    const named = id === undefined ? undefined : byId.get(id)?.[0];
    if (named) append(result, named, card);
    else if (card.text('subjectid') !== undefined) {
      const isAlike = (lesson: XmlNode): boolean =>
        contentOf(card, true) ===
        contentOf(lesson, (card.text('groupids') ?? card.text('groupid')) !== undefined);
      const lesson = byContent.get(contentOf(card, false))?.find(isAlike) ?? card;
      if (lesson === card) append(byContent, contentOf(card, false), card);
      append(result, lesson, card);
    } else if (id === undefined) card.required('lessonid');
    else
      findings.note(
        'leftOut',
        card.place,
        msg('{attribute} "{id}", which the file does not have', { attribute: 'lessonid', id }),
      );
  }
  return result;
}

function contentOf(node: XmlNode, withGroups: boolean): string {
  const ids = (name: string): string[] =>
    (node.text(`${name}s`) ?? node.text(name) ?? '')
      .split(',')
      .map((id) => id.trim())
      .sort();
  return JSON.stringify([
    ids('subjectid'),
    ids('classid'),
    ids('teacherid'),
    withGroups ? ids('groupid') : [''],
  ]);
}

function noteUnread(root: XmlNode, lessonSection: string, findings: Findings): void {
  for (const section of root.all('*')) {
    const entries = section.all('*');
    const timeOff = entries.find((entry) => entry.text('timeoff')?.match(/[0?]/));
    if (entries.length > 0 && ![lessonSection, ...OTHER_SECTIONS].includes(section.tag))
      findings.note(
        'leftOut',
        section.place,
        msg('<{section}> with {count, plural, one {# entry} other {# entries}}', {
          section: section.tag,
          count: entries.length,
        }),
      );
    else if (timeOff)
      findings.note(
        'leftOut',
        timeOff.place,
        msg('the time off in <{section}>; enter it as blocked periods', { section: section.tag }),
      );
  }
  findings.note(
    'assumed',
    { file: root.place.file },
    msg(
      'aSc XML has no availability or limits; class gaps, repeated subjects and rooms have a price and are not binding',
    ),
  );
}

import { append, groupBy, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { SchoolBuilder } from '../school-builder';
import type { XmlNode } from '../xml-node';
import type { AscNames } from './master-data';

/** aSc's seminars. A pupil chooses a subject, and is put into one of its sections: the lessons with that `seminargroup`. */
export class AscCourses {
  private readonly enrolled = new Map<XmlNode, string[]>();

  constructor(
    root: XmlNode,
    lessons: XmlNode[],
    private readonly names: AscNames,
    private readonly builder: SchoolBuilder,
  ) {
    const seminars = groupBy(
      lessons.filter(isSeminar).map((node) => ({
        node,
        section: node.text('seminargroup'),
        classes: names.known(node, 'classids', 'classes'),
      })),
      ({ node }) => node.text('subjectid'),
    );
    for (const choice of root.all('studentsubjects', 'studentsubject')) {
      const pupil = names.known(choice, 'studentid', 'pupils').at(0);
      const subject = choice.text('subjectid');
      if (pupil === undefined) continue;
      const [schoolClass = '', section] = [
        lookUp(builder.lists.pupils, pupil).class,
        choice.text('seminargroup'),
      ];
      const named = (seminars.get(subject) ?? []).filter(
        (one) => section === undefined || one.section === section,
      );
      // Several years can each have a section 1.
      const open = named.filter(({ classes }) => classes.includes(schoolClass));
      const taken =
        open.length > 0 ? open : named.filter(({ classes }) => classes.length === 0 || section !== undefined);
      const isOneCourse = open.length > 0 || unique(taken.map(({ classes }) => classes.join())).length === 1;
      const isSettled =
        section !== undefined ||
        (choice.text('alternatefor') === undefined && unique(taken.map((one) => one.section)).length === 1);
      if (isOneCourse && isSettled) for (const { node } of taken) append(this.enrolled, node, pupil);
      else
        builder.findings.note(
          'leftOut',
          choice.place,
          msg('a choice of {subject} that is in none of its seminar groups', {
            subject: names.known(choice, 'subjectid', 'subjects').at(0) ?? '?',
          }),
        );
    }
  }

  /** Undefined for a lesson that is no course. */
  pupilsOf(lesson: XmlNode): string[] | undefined {
    const pupils = unique([
      ...this.names.known(lesson, 'studentids', 'pupils'),
      ...(this.enrolled.get(lesson) ?? []),
    ]);
    const hasGroups = (lesson.text('groupids') ?? lesson.text('groupid')) !== undefined;
    if (pupils.length > 0) return hasGroups && !isSeminar(lesson) ? undefined : pupils;
    if (hasGroups || !isSeminar(lesson)) return undefined;
    this.builder.findings.note(
      'assumed',
      lesson.place,
      msg(
        'a seminar of {subject} has no pupils in the file, so it may overlap other lessons of its classes',
        {
          subject: this.names.known(lesson, 'subjectid', 'subjects').at(0) ?? '?',
        },
      ),
    );
    return [];
  }
}

function isSeminar(lesson: XmlNode): boolean {
  return (lesson.text('seminargroup') ?? '0') !== '0' || lesson.text('seminartag') === '1';
}

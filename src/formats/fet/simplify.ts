import { groupBy, recordOf, sum } from '../../common/collections';
import { type Message, msg } from '../../language/message';
import { inOneWeek } from '../../school/plain/in-weeks';
import { hasChoices, partsOf } from '../../school/plain/lessons';
import type { SessionReference } from '../../school/rule-schemas';
import type { Lesson, School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { Needs } from '../../problem/compile/needs';
import { RULES } from '../../problem/rules/list';
import { allWeeks } from '../../problem/weeks';
import type { Note } from '../report';
import { Findings } from '../table/table';

/** Those whose days in FET lack some of the lessons that their limits count. */
export interface PartlyWritten {
  teachers: Set<string>;
  classes: Set<string>;
}

export interface Simplified {
  school: School;
  timetable?: Timetable;
  partial: PartlyWritten;
}

/** The school as FET can have it: one week, fixed sessions and no single pupils. */
export function simplifyForFet(
  whole: School,
  given: Timetable | undefined,
  wanted?: string,
): Simplified & { notes: Note[] } {
  const findings = new Findings();
  const leaveOut = (title: Message): undefined =>
    findings.note('leftOut', {}, msg('not written for FET: {title}', { title }));
  const { school, timetable, leftOut } = inOneWeek(whole, given, wanted);
  if (leftOut) leaveOut(leftOut);
  const rules = [
    ...[...school.teachers, ...school.classes, ...school.pupilGroups].flatMap(({ limits }) => limits),
    ...school.sessionRules,
  ];
  if (school.escalate?.length || rules.some(({ escalation }) => escalation))
    leaveOut(msg('that prices escalate'));
  const relax = { ...school.relax, alternativeRoom: undefined, missingRoom: undefined };
  if (school.classes.some(({ drawsFrom }) => drawsFrom)) leaveOut(msg('that classes share pupils'));
  if (school.lessons.some(isCourse)) leaveOut(msg('the pupils of courses'));
  if (school.lessons.some(({ teacherChoices }) => teacherChoices))
    leaveOut(msg('the teachers whom the solver picks'));
  const rooms = new Needs({ ...school, relax });
  const held = groupBy(timetable.sessions, ({ lesson }) => lesson);
  const refitted = new Set(school.lessons.flatMap((lesson) => (hasChoices(lesson) ? lesson.id : [])));
  const lessons = school.lessons.map((lesson): Lesson => {
    const lengths = (held.get(lesson.id) ?? []).map(({ length }) => length);
    const needs = rooms.homeOf(lesson, 1) ? [] : rooms.needs(lesson, 1, allWeeks(school));
    const hasOwnRooms = lesson.lines && !lesson.roomChoices.some(({ session }) => session);
    return {
      ...lesson,
      ...(isCourse(lesson) && { classes: [], pupilGroups: [] }),
      ...(hasOwnRooms && {
        rooms: {},
        roomChoices: needs.map((need) => ({
          rooms: need.candidates.map((room) => school.rooms[room].id),
          optional: need.optional,
        })),
      }),
      sessions: sum(lengths) === lesson.periods ? lengths.sort((a, b) => b - a) : lesson.sessions,
      ...recordOf(
        ['lines', 'pupils', 'periods', 'doubles', 'weekChoices', 'teacherChoices'],
        () => undefined,
      ),
    };
  });
  // The numbers of sessions were those among all that the solver chose from.
  const isKept = ({ lesson, session }: SessionReference): boolean =>
    session === undefined || !refitted.has(lesson);
  const simple: School = {
    ...school,
    lessons,
    pupils: undefined,
    teachers: school.teachers.map((teacher) => ({
      ...teacher,
      limits: teacher.limits.filter(({ rule }) => rule !== 'workload'),
    })),
    fixings: school.fixings.filter(
      (pin) =>
        isKept(pin) && lessons.some(({ id, sessions }) => id === pin.lesson && sessions.includes(pin.length)),
    ),
    sessionRules: school.sessionRules.filter(({ sessions }) => sessions.every(isKept)),
  };
  if (
    simple.fixings.length < school.fixings.length ||
    simple.sessionRules.length < school.sessionRules.length
  )
    leaveOut(msg('pins and rules on single sessions of lessons that the solver divides'));
  if (school.teachers.some(({ limits }) => limits.some(({ rule }) => rule === 'workload')))
    leaveOut(RULES.workload.title);
  const sessions = timetable.sessions.map((session) => ({
    ...session,
    teachers: undefined,
    ...(!isKept(session) && { session: undefined }),
  }));
  return {
    school: simple,
    timetable: given && { ...timetable, sessions },
    partial: partlyWritten(school),
    notes: findings.notes,
  };
}

function isCourse(lesson: Lesson): boolean {
  return partsOf(lesson).some(({ pupils }) => pupils);
}

function partlyWritten({ lessons, classes, pupils = [], pupilGroups }: School): PartlyWritten {
  const courses = lessons.filter(isCourse);
  const inCourses = new Set(courses.flatMap((lesson) => lesson.pupilGroups));
  return {
    teachers: new Set(lessons.flatMap(({ teacherChoices = [] }) => teacherChoices.flat())),
    classes: new Set([
      ...courses.flatMap((lesson) => lesson.classes),
      ...pupilGroups.flatMap((group) => (inCourses.has(group.id) ? group.class : [])),
      ...(courses.length > 0 ? pupils.flatMap((pupil) => pupil.class ?? []) : []),
      ...classes.flatMap(({ id, jointDay, drawsFrom = [] }) => (jointDay ? [id, ...drawsFrom] : drawsFrom)),
    ]),
  };
}

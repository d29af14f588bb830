import { groupBy, lookUp, range } from '../../common/collections';
import type { Slot } from '../../school/fields';
import type { Lesson, School, StandbyNeed } from '../../school/school';
import { isAligned } from '../../school/file-formats';
import type { Constraint } from '../constraints';
import { maskOfSlots, timeOfSlot } from '../grid';
import type { Problem, Resource, Session } from '../problem';
import { covered } from '../time';
import { findCohorts } from './cohorts';
import { dayOrderConstraints, lessonConstraints } from './lessons';
import { cohortPatterns, teacherPatterns } from './patterns';
import { RoomRules } from './rooms';
import { fixingConstraint, type Positions, sessionRuleConstraints } from './session-rules';

/** Compiles a validated school to sessions, resources and the few kinds of constraint. */
export function compile(school: School): Problem {
  const { week } = school;
  const roomRules = new RoomRules(school);
  const sessions = compileSessions(school, roomRules);
  const ofLesson = groupBy(range(sessions.length), (session) => sessions[session].lesson.id);
  const find: Positions = {
    rooms: (ids) => roomRules.find(ids),
    sessions: ({ lesson, session }) => {
      const all = lookUp(ofLesson, lesson);
      return session === undefined ? all : [all[session - 1]];
    },
  };

  const resources: Resource[] = [];
  const addResource = (
    who: Omit<Resource, 'blocked' | 'sessions'>,
    blocked: Slot[],
    lessons: Lesson[],
  ): void => {
    const own = lessons.flatMap(({ id }) => lookUp(ofLesson, id));
    for (const session of own) sessions[session].resources.push(resources.length);
    resources.push({ ...who, blocked: maskOfSlots(week, [...week.blocked, ...blocked]), sessions: own });
  };
  for (const { id, blocked } of school.teachers) {
    const lessons = school.lessons.filter(({ teachers }) => teachers.includes(id));
    addResource({ kind: 'teacher', key: id, pupilGroups: [] }, blocked, lessons);
  }
  const cohorts = findCohorts(school);
  for (const { schoolClass, groups, lessons } of cohorts) {
    const blocked = [schoolClass, ...groups].flatMap((part) => part.blocked);
    addResource(
      { kind: 'class', key: schoolClass.id, pupilGroups: groups.map(({ id }) => id) },
      blocked,
      lessons,
    );
  }

  const problem: Problem = {
    school,
    days: week.days.length,
    periods: week.periods,
    longBreaks: week.longBreaksAfter.reduce((mask, period) => mask | covered(period - 1, 1), 0),
    closed: maskOfSlots(week, week.blocked),
    sessions,
    resources,
    rooms: roomRules.rooms(),
    constraints: [],
  };
  problem.constraints = [
    ...school.fixings.map((fixing) => fixingConstraint(problem, fixing, find)),
    ...school.lessons.flatMap((lesson) => lessonConstraints(problem, lesson, lookUp(ofLesson, lesson.id))),
    ...school.sessionRules.flatMap((rule) => sessionRuleConstraints(problem, rule, find)),
    ...sessions.flatMap((session, index) => roomRules.constraints(session, index)),
    ...dayOrderConstraints(problem),
    ...cohorts.flatMap((cohort, index) => cohortPatterns(problem, school.teachers.length + index, cohort)),
    ...school.teachers.flatMap((teacher, resource) => teacherPatterns(problem, resource, teacher)),
    ...school.standby.flatMap((need) => standbyConstraints(school, need)),
  ];
  return problem;
}

function compileSessions(school: School, roomRules: RoomRules): Session[] {
  const singledOut = [
    ...school.fixings.filter(({ session }) => session !== undefined),
    ...school.sessionRules.flatMap(({ rule, sessions }) =>
      sessions.filter(({ session }) => session !== undefined || isAligned(rule)),
    ),
  ];
  const numbered = new Set(singledOut.map(({ lesson }) => lesson));
  return school.lessons.flatMap((lesson) =>
    lesson.sessions.map((length, index) => ({
      lesson,
      number: index + 1,
      length,
      resources: [],
      needs: roomRules.needs(lesson, index + 1),
      numbered: numbered.has(lesson.id) || lesson.roomChoices.some(({ session }) => session !== undefined),
    })),
  );
}

function standbyConstraints(school: School, need: StandbyNeed): Constraint[] {
  const { wanted, maxShortfall = wanted } = need;
  const time = timeOfSlot(school.week, need);
  const goal: Constraint = { kind: 'standby', rule: 'standby', price: school.weights.standby, time, wanted };
  if (maxShortfall >= wanted) return [goal];
  return [
    goal,
    { kind: 'standby', rule: 'standbyMinimum', price: undefined, time, wanted: wanted - maxShortfall },
  ];
}

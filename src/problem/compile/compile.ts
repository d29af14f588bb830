import { groupBy, lookUp, range } from '../../common/collections';
import type { Slot } from '../../school/fields';
import type { Lesson, School } from '../../school/school';
import { maskOfSlots } from '../grid';
import type { Problem, Resource, Session } from '../problem';
import { RULES } from '../rules/list';
import { covered } from '../time';
import { applyRules, type Finder } from './apply-rules';
import { findCohorts } from './cohorts';
import { RoomNeeds } from './room-needs';

/** Compiles a validated school to sessions, resources and the few kinds of constraint. */
export function compile(school: School): Problem {
  const { week } = school;
  const rooms = new RoomNeeds(school);
  const sessions = compileSessions(school, rooms);
  const ofLesson = groupBy(range(sessions.length), (session) => sessions[session].lesson.id);
  const find: Finder = {
    rooms,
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
    const attended = lessons.flatMap(({ id }) => lookUp(ofLesson, id));
    for (const session of attended) sessions[session].resources.push(resources.length);
    resources.push({ ...who, blocked: maskOfSlots(week, [...week.blocked, ...blocked]), sessions: attended });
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
    rooms: rooms.all(),
    constraints: [],
  };
  problem.constraints = applyRules(problem, cohorts, find);
  return problem;
}

function compileSessions(school: School, rooms: RoomNeeds): Session[] {
  const singledOut = [
    ...school.fixings.filter(({ session }) => session !== undefined),
    ...school.sessionRules.flatMap(({ rule, sessions }) =>
      sessions.filter(({ session }) => session !== undefined || RULES[rule].isAligned),
    ),
  ];
  const numbered = new Set(singledOut.map(({ lesson }) => lesson));
  return school.lessons.flatMap((lesson) =>
    lesson.sessions.map((length, index) => ({
      lesson,
      number: index + 1,
      length,
      resources: [],
      needs: rooms.needs(lesson, index + 1),
      numbered: numbered.has(lesson.id) || lesson.roomChoices.some(({ session }) => session !== undefined),
    })),
  );
}

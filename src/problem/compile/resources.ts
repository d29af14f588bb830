import { extended, groupBy, lookUp } from '../../common/collections';
import type { Slot } from '../../school/fields';
import type { PupilGroup, SchoolClass, Teacher } from '../../school/school';
import { maskOfSlots } from '../grid';
import type { Problem, Resource } from '../problem';
import { alikeWeeks } from '../weeks';
import { type Cohort, coveringCombinations, findCohorts } from './cohorts';
import { Days } from './days';
import { findPeers } from './pupils';
import { findRolls, joinRolls, type Roll, sessionsIn } from './rolls';

/** The days on which the rules set bounds, with whose they are. */
export interface People {
  teachers: [Teacher, Days][];
  cohorts: [SchoolClass, Days][];
  pupils: Days[];
}

type Who = Omit<Resource, 'blocked' | 'sessions' | 'weeks'>;

/** Adds a resource for each teacher, cohort and set of pupils, and for each kind of week that differs for them. */
export function addResources(problem: Problem): People {
  const { school, sessions, resources } = problem;
  const rolls = findRolls(school, sessions);
  const add = (who: Who, blocks: Slot[], roll: Roll, weeks: number): number => {
    const attended = sessionsIn(roll, weeks);
    const blocked = maskOfSlots(school.week, [...school.week.blocked, ...blocks]);
    for (const session of attended)
      sessions[session][who.mayOverlap ? 'alsoBusy' : 'resources'].push(resources.length);
    return resources.push(extended(who, { weeks, blocked, sessions: attended })) - 1;
  };
  const weeksOf = (...some: Roll[]): number[] =>
    alikeWeeks(
      school,
      some.flatMap((roll) => [...roll.values()]),
    );

  const teacherRolls = school.teachers.map(({ id }) => joinRolls([rolls.teachers.get(id)]));
  const addTeacher = (teacher: number, weeks: number): number => {
    const { id: key, blocked } = school.teachers[teacher];
    return add({ kind: 'teacher', key, pupilGroups: [], teacher }, blocked, teacherRolls[teacher], weeks);
  };
  const pickable = findPickable(problem);
  const teacherWeeks = teacherRolls.map((roll, teacher) =>
    weeksOf(roll, pickable.get(teacher)?.roll ?? roll),
  );
  problem.resourcesOfTeacher = teacherWeeks
    .map(([first], teacher) => addTeacher(teacher, first))
    .map((teacher) => [
      teacher,
      ...teacherWeeks[teacher].slice(1).map((weeks) => addTeacher(teacher, weeks)),
    ]);

  const teachers = school.teachers.flatMap((teacher, position) =>
    [...problem.resourcesOfTeacher[position]].map((resource): [Teacher, Days] => {
      const own = pickable.get(position);
      return [
        teacher,
        new Days(
          problem,
          resource,
          [teacher],
          own ? addWithPickedSessions(problem, resource, own) : resource,
        ),
      ];
    }),
  );

  const addPupils = (who: Partial<Who> & { key: string }, roll: Roll): number[] =>
    weeksOf(roll).map((weeks) => add({ kind: 'pupil', pupilGroups: [], ...who }, [], roll, weeks));
  const pupils = findPeers(problem, rolls).flatMap((peers) =>
    addPupils({ key: peers.pupils[0], pupils: peers.pupils }, peers.roll),
  );

  const cohorts = findCohorts(school, rolls);
  const jointGroupsOf = ({ id, jointDay }: SchoolClass): PupilGroup[] =>
    jointDay ? school.pupilGroups.filter((group) => group.class === id) : [];
  const rollsOf = (groups: PupilGroup[]): (Roll | undefined)[] =>
    groups.map(({ id }) => rolls.pupilGroups.get(id));
  const mixes = cohorts.flatMap((cohort) => {
    const { schoolClass } = cohort;
    const covering = coveringCombinations(jointGroupsOf(schoolClass)).map((groups) => ({
      schoolClass,
      groups,
      roll: joinRolls([cohort.roll, ...rollsOf(groups)]),
    }));
    for (const { roll } of covering) addPupils({ key: schoolClass.id }, roll);
    return covering.length > 0 ? covering : cohort;
  });
  const electivesOf = (id: string): Cohort[] =>
    mixes.filter(({ schoolClass }) => schoolClass.drawsFrom?.includes(id));
  for (const {
    schoolClass: { id },
    roll,
  } of mixes) {
    for (const elective of electivesOf(id))
      addPupils({ key: id, sharedBy: [id, elective.schoolClass.id] }, joinRolls([roll, elective.roll]));
  }

  const ofClass = groupBy(cohorts, ({ schoolClass }) => schoolClass);
  // Cohorts come last, because a session's last resource picks its first room.
  const cohortDays = cohorts.flatMap(({ schoolClass, groups, roll }) => {
    const owners = [...groups, schoolClass];
    const who: Who = { kind: 'class', key: schoolClass.id, pupilGroups: groups.map(({ id }) => id) };
    const blocks = owners.flatMap(({ blocked }) => blocked);
    const courses = joinRolls([
      rolls.courses.get(schoolClass.id),
      ...rollsOf(jointGroupsOf(schoolClass)),
      ...electivesOf(schoolClass.id).map((elective) => elective.roll),
    ]);
    return weeksOf(roll, courses).map((weeks): [SchoolClass, Days] => {
      const resource = add(who, blocks, roll, weeks);
      const hasCourses = sessionsIn(courses, weeks).length > 0;
      const busy = hasCourses
        ? add({ ...who, mayOverlap: true }, blocks, joinRolls([roll, courses]), weeks)
        : resource;
      return [schoolClass, new Days(problem, resource, owners, busy, lookUp(ofClass, schoolClass).length)];
    });
  });
  return {
    teachers,
    cohorts: cohortDays,
    pupils: pupils.map((resource) => new Days(problem, resource)),
  };
}

/** A teacher who can be picked, and the sessions for which they can. */
interface PickableTeacher {
  teacher: number;
  assignable: number;
  roll: Roll;
}

function findPickable({ assignables, sessions }: Problem): Map<number, PickableTeacher> {
  const pickable = assignables.map(({ teacher }, assignable): PickableTeacher | undefined =>
    teacher === undefined ? undefined : { teacher, assignable, roll: new Map() },
  );
  sessions.forEach(({ needs }, session) => {
    for (const need of needs)
      if (need.teacher)
        for (const assignable of need.candidates) pickable[assignable]?.roll.set(session, need.weeks);
  });
  return new Map(pickable.flatMap((own) => (own ? [[own.teacher, own]] : [])));
}

/** Beside a teacher with the lessons that name them, adds one with all that they are given. */
function addWithPickedSessions(
  problem: Problem,
  resource: number,
  { teacher, assignable, roll }: PickableTeacher,
): number {
  const named = problem.resources[resource];
  const sessions = sessionsIn(roll, named.weeks);
  const added = problem.resources.push({ ...named, sessions, assignable, mayOverlap: true }) - 1;
  for (const session of sessions) problem.sessions[session].mayBusy.push(added);
  problem.resourcesOfTeacher[teacher].push(added);
  return added;
}

import { keysOf, unique } from '../../common/collections';
import type { SessionReference, SessionRule } from '../../school/rule-schemas';
import type { School } from '../../school/school';
import type { Constraint } from '../constraints';
import { maskOfInterval, maskOfSlots } from '../grid';
import type { Problem } from '../problem';
import { RULE_GROUPS, type RuleName, RULES } from '../rules/list';
import type { Given, SchoolRule } from '../rules/rule';
import { type Days } from './days';
import { type Demands, labelled } from './demands';
import type { RoomNeeds } from './room-needs';
import type { People } from './resources';

/** Finds the positions of what the school file names. */
export interface Finder {
  sessions(reference: SessionReference): number[];
  rooms: RoomNeeds;
}

/** What one compile step of the school's rules gives, at the school's weights and relaxations. */
export function applySchoolRules(
  { relax, weights }: School,
  step: (rule: SchoolRule) => Demands[][],
): Constraint[] {
  const rules = { ...RULE_GROUPS.FIXED, ...RULE_GROUPS.RELAXATION, ...RULE_GROUPS.GOAL };
  const prices: Partial<Record<RuleName, number>> = { ...relax, ...weights };
  return keysOf(rules).flatMap((rule) =>
    step(rules[rule])
      .flat()
      .flatMap((demands) => labelled(demands, { rule, price: prices[rule] })),
  );
}

/** The constraints of every rule, limit and session rule. */
export function applyRules(
  problem: Problem,
  { teachers, cohorts, pupils }: People,
  find: Finder,
): Constraint[] {
  const { school } = problem;
  return [
    ...applySchoolRules(school, ({ forSchool, forLesson, forSession, forClass, forTeacher, forPupils }) => [
      [forSchool?.(problem, find)],
      forLesson
        ? school.lessons.map((lesson) => forLesson(lesson, find.sessions({ lesson: lesson.id }), problem))
        : [],
      forSession
        ? problem.sessions.map((session, position) => forSession(session, position, problem, find))
        : [],
      forClass ? cohorts.map(([schoolClass, days]) => forClass(schoolClass, days, school)) : [],
      forTeacher ? teachers.map(([teacher, days]) => forTeacher(teacher, days, school)) : [],
      forPupils ? pupils.map((days) => forPupils(days, school)) : [],
    ]),
    ...[...cohorts, ...teachers].flatMap(([, days]) => applyLimits(days)),
    ...school.sessionRules.flatMap((rule) => applySessionRule(problem, rule, find)),
  ];
}

function applyLimits(days: Days): Constraint[] {
  return days.limits.flatMap(({ rule, value, periods, price }) =>
    labelled(RULES[rule].compile(days, value, periods ? maskOfInterval(periods) : days.allPeriods), {
      rule,
      price,
    }),
  );
}

function applySessionRule(problem: Problem, stated: SessionRule, find: Finder): Constraint[] {
  const { id, rule, price } = stated;
  const given: Given = {
    value: 'value' in stated ? stated.value : 0,
    slots: maskOfSlots(problem.school.week, 'slots' in stated ? stated.slots : []),
    rooms: find.rooms.positionsOf('rooms' in stated ? stated.rooms : []),
  };
  const named = stated.sessions.map((reference) => find.sessions(reference));
  const sets = RULES[rule].isAligned
    ? named[0].map((_, position) => named.map((sessions) => sessions[position]))
    : [named.flat()];
  return sets.flatMap((sessions) =>
    labelled(RULES[rule].compile(unique(sessions), given, problem), { rule, price, sessionRule: id }),
  );
}

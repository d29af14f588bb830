import { keysOf, unique } from '../../common/collections';
import type { Escalation } from '../../school/plain/escalation';
import { SESSION_RULE_FORMS } from '../../school/plain/rule-forms';
import type { SessionReference, SessionRule } from '../../school/rule-schemas';
import type { School } from '../../school/school';
import type { Constraint } from '../constraints';
import { maskOfInterval, maskOfSlots } from '../grid';
import type { Problem } from '../problem';
import { RULE_GROUPS, type RuleName, RULES } from '../rules/list';
import type { Given, SchoolRule } from '../rules/rule';
import type { Days } from './days';
import { type Demands, labelled } from './demands';
import type { Needs } from './needs';
import type { People } from './resources';

/** Finds the positions of what the school file names. */
export interface Finder {
  sessions(reference: SessionReference): number[];
  rooms: Needs;
}

/** What one compile step of the school's rules gives, at the school's weights and relaxations. */
export function applySchoolRules(
  { relax, weights, escalate = [] }: School,
  step: (rule: SchoolRule) => Demands[][],
): Constraint[] {
  const rules = { ...RULE_GROUPS.FIXED, ...RULE_GROUPS.RELAXATION, ...RULE_GROUPS.GOAL };
  const prices: Partial<Record<RuleName, number>> = { ...relax, ...weights };
  return keysOf(rules).flatMap((rule) => {
    const account = accountFor((escalate as RuleName[]).includes(rule) ? 'squared' : undefined);
    const label = { rule, price: prices[rule], ...account };
    const constraints: Constraint[] = [];
    // Most rules say nothing about most sessions, and flatMap is slow to skip them.
    for (const some of step(rules[rule]))
      for (const demands of some)
        if (demands) for (const one of labelled(demands, label)) constraints.push(one);
    return constraints;
  });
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
  const { week } = days.problem.school;
  return days.limits.flatMap(({ rule, value, periods, price, escalation, least = 0, windows }) => {
    const masks = windows?.map((window) => maskOfSlots(week, window));
    const given = {
      value,
      least,
      windows: masks && week.days.map((_, day) => masks.flatMap((mask) => mask[day] || [])),
    };
    const demands = RULES[rule].compile(
      days,
      value,
      periods ? maskOfInterval(periods) : days.allPeriods,
      given,
    );
    return labelled(demands, { rule, price, ...accountFor(escalation) });
  });
}

function accountFor(escalation: Escalation | undefined): Pick<Constraint, 'account'> {
  return escalation ? { account: { escalation } } : {};
}

function applySessionRule(problem: Problem, stated: SessionRule, find: Finder): Constraint[] {
  const { id, rule, price } = stated;
  const { week } = problem.school;
  const label = { rule, price, sessionRule: id, ...accountFor(stated.escalation) };
  const named = stated.sessions.map((reference) => find.sessions(reference));
  const given: Given = {
    first: named[0],
    value: 'value' in stated ? stated.value : 0,
    least: ('least' in stated && stated.least) || 0,
    slots: maskOfSlots(week, 'slots' in stated ? stated.slots : []),
    windows: 'windows' in stated ? stated.windows.map((window) => maskOfSlots(week, window)) : [],
    rooms: find.rooms.positionsOf('rooms' in stated ? stated.rooms : []),
  };

  const sets = SESSION_RULE_FORMS[rule].isAligned
    ? named[0].map((_, position) => named.map((sessions) => sessions[position]))
    : [named.flat()];
  return sets.flatMap((sessions) => labelled(RULES[rule].compile(unique(sessions), given, problem), label));
}

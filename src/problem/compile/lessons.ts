import { append, byId, lookUp, unique } from '../../common/collections';
import type { Lesson } from '../../school/school';
import type { RuleName } from '../rules/list';
import type { Constraint, SpreadConstraint } from '../constraints';
import { maskOfSlots } from '../grid';
import type { Problem } from '../problem';
import { startsTouching } from '../time';

/** The rules that a lesson's own fields set: its blocks, whole doubles and its split. */
export function lessonConstraints(problem: Problem, lesson: Lesson, sessions: number[]): Constraint[] {
  const { week, rules, relax } = problem.school;
  const constraints: Constraint[] = [];
  for (const session of sessions) {
    const { length, resources } = problem.sessions[session];
    // Teachers and cohorts carry the school's own blocks; a lesson without either must do so itself.
    const blocked = resources.length > 0 ? lesson.blocked : [...lesson.blocked, ...week.blocked];
    if (blocked.length > 0) {
      const forbidden = maskOfSlots(week, blocked).map((periods) => startsTouching(periods, length));
      constraints.push({ kind: 'starts', rule: 'blocked', price: undefined, session, forbidden });
    }
    if (rules.keepDoublesWhole && length === 2 && problem.longBreaks !== 0) {
      const forbidden = week.days.map(() => problem.longBreaks);
      constraints.push({
        kind: 'starts',
        rule: 'doubleAcrossBreak',
        price: relax.doubleAcrossBreak,
        session,
        forbidden,
      });
    }
  }
  if (lesson.split) {
    const { maxPerDay, maxDays, together } = lesson.split;
    const spread = (
      rule: RuleName,
      count: SpreadConstraint['count'],
      bound: number,
      price?: number,
    ): void => {
      constraints.push({ kind: 'spread', rule, count, sessions, bound, price });
    };
    if (sessions.length > maxPerDay) spread('splitLimits', 'meetingsPerDay', maxPerDay);
    if (maxDays !== undefined) spread('splitLimits', 'daysUsed', maxDays);
    if (together) spread('splitTogether', 'fullDays', maxPerDay, relax.splitTogether);
  }
  return constraints;
}

/** The rules on what follows what in a teacher's or cohort's day: travel, edges and once a day. */
export function dayOrderConstraints(problem: Problem): Constraint[] {
  const { relax, rules, subjects, buildings } = problem.school;
  const subjectsById = byId(subjects);
  const familyOf = (subject: string): string => lookUp(subjectsById, subject).family ?? subject;
  const constraints: Constraint[] = [];
  problem.resources.forEach(({ kind, sessions, isPart }, resource) => {
    if (isPart) return;
    if (buildings.length > 1) {
      const rule = kind === 'teacher' ? 'teacherTravel' : 'classTravel';
      constraints.push({ kind: 'travel', rule, price: relax[rule], resource });
    }
    if (kind === 'teacher') return;
    const edges = sessions.filter((session) => problem.sessions[session].lesson.edge);
    if (edges.length > 0)
      constraints.push({
        kind: 'edge',
        side: 'either',
        rule: 'edge',
        price: relax.edge,
        resource,
        sessions: edges,
      });
    if (rules.oncePerDay) constraints.push(...oncePerDay(problem, resource, familyOf));
  });
  return constraints;
}

function oncePerDay(problem: Problem, resource: number, familyOf: (subject: string) => string): Constraint[] {
  const { relax, rules } = problem.school;
  const ofFamily = new Map<string, number[]>();
  for (const session of problem.resources[resource].sessions) {
    const { subjects } = problem.sessions[session].lesson;
    for (const family of unique(subjects.map(familyOf))) append(ofFamily, family, session);
  }
  return [...ofFamily].flatMap(([family, sessions]): Constraint[] => {
    // A split's sessions on one day are one meeting, so they all go by its first session.
    const meetings = sessions.map((session) => {
      const { lesson, number } = problem.sessions[session];
      return lesson.split ? session - number + 1 : session;
    });
    const common = { kind: 'spread', count: 'meetingsPerDay', sessions, meetings, resource, family } as const;
    const bounds: Constraint[] = [];
    const most = unique(meetings).length;
    if (most > 1) bounds.push({ ...common, rule: 'oncePerDay', bound: 1, price: relax.oncePerDay });
    if (relax.oncePerDay !== undefined && most > rules.maxSameSubjectPerDay) {
      bounds.push({
        ...common,
        rule: 'oncePerDayLimit',
        bound: rules.maxSameSubjectPerDay,
        price: undefined,
      });
    }
    return bounds;
  });
}

import { groupBy, range, unique } from '../../common/collections';
import { joined, listed, type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { type Constraint, isHard, resourceOf, sessionsOf } from '../../problem/constraints';
import { Phrases } from '../../problem/phrases';
import type { Problem } from '../../problem/problem';
import type { Conflict } from '../explanation';
import { type Scope, wholeScope } from '../model/scope';
import { conflict, lessonsOf } from './conflict';

/**
 * One thing that a conflict may or may not need: a lesson, or one rule as it applies to one teacher,
 * class, lesson or pin. Leaving any out only makes the problem easier, so what stays infeasible is a proof.
 */
export interface Suspect {
  sessions: number[];
  constraints: Constraint[];
}

export function allSuspects(problem: Problem): Suspect[] {
  const lessons = groupBy(range(problem.sessions.length), (session) => problem.sessions[session].lesson);
  const rules = groupBy(problem.constraints.filter(isHard), (constraint) => {
    if (constraint.rule === 'fixing') return constraint;
    const owner =
      constraint.sessionRule ??
      resourceOf(constraint) ??
      lessonsOf(problem, sessionsOf(constraint).slice(0, 1))[0];
    return `${constraint.rule} ${owner}`;
  });
  return [
    ...[...rules.values()].map((constraints) => ({ sessions: [], constraints })),
    ...[...lessons.values()].map((sessions) => ({ sessions, constraints: [] })),
  ];
}

/** The suspects around some sessions: their lessons, the rules on them, and the rules of these resources. */
export function suspectsAround(suspects: Suspect[], sessions: number[], resources: number[]): Suspect[] {
  const inside = new Set(sessions);
  const applies = (constraint: Constraint): boolean => {
    const resource = resourceOf(constraint);
    return resource === undefined
      ? sessionsOf(constraint).some((session) => inside.has(session))
      : resources.includes(resource);
  };
  return suspects.filter(
    (suspect) => suspect.sessions.some((session) => inside.has(session)) || suspect.constraints.some(applies),
  );
}

/** The problem with only these suspects. Other lessons stay pending, so that their teachers and classes keep their loads. */
export function reduceTo(problem: Problem, suspects: Suspect[]): { problem: Problem; scope: Scope } {
  const free = new Set(suspects.flatMap(({ sessions }) => sessions));
  const constraints = suspects.flatMap((suspect) => suspect.constraints);
  const scope = wholeScope(problem);
  return {
    problem: { ...problem, constraints },
    scope: {
      ...scope,
      treatments: scope.treatments.map((treatment, session) =>
        free.has(session) ? treatment : { is: 'pending' },
      ),
    },
  };
}

export function describeSuspects(problem: Problem, suspects: Suspect[], isMinimal: boolean): Conflict {
  // A pending lesson's own blocks and pins still limit the periods that are reserved for it.
  const narrowing = suspects
    .flatMap((suspect) => suspect.constraints)
    .filter(({ kind }) => kind === 'starts' || kind === 'pin');
  const sessions = unique([
    ...suspects.flatMap((suspect) => suspect.sessions),
    ...narrowing.flatMap(sessionsOf),
  ]).sort((a, b) => a - b);
  const constraints = suspects.flatMap((suspect) => suspect.constraints.slice(0, 1));
  const lessons = lessonsOf(problem, sessions);
  const phrases = new Phrases(problem);
  const phraseOf = (alike: Constraint[]): Message => {
    const [first] = alike;
    if (first.kind === 'pin' && first.rule === 'fixing')
      return msg('the pin of {lesson} {pin}', {
        lesson: lessonsOf(problem, first.sessions)[0],
        pin: phrases.pin(first),
      });
    const people = unique(alike.flatMap((constraint) => resourceOf(constraint) ?? [])).map((resource) =>
      phrases.resource(problem.resources[resource]),
    );
    return joined([
      phrases.rule(first),
      people.length > 0 && msg('for {people}', { people: listed(people) }),
    ]);
  };
  const rules = [
    ...groupBy(constraints, (constraint) =>
      constraint.rule === 'fixing' ? constraint : `${constraint.rule} ${constraint.sessionRule}`,
    ).values(),
  ];

  // Clashes, blocks and room needs always hold, so those that the lessons have in common belong to the answer.
  const byLesson = [...groupBy(sessions, (session) => problem.sessions[session].lesson).values()].map(
    ([first]) => problem.sessions[first],
  );
  const shared = [
    ...groupBy(
      byLesson.flatMap(({ resources }) => resources),
      (resource) => resource,
    ),
  ].flatMap(([resource, { length }]) => (length > 1 ? resource : []));
  const needs = [
    ...groupBy(
      byLesson.flatMap((session) => session.needs),
      ({ candidates }) => candidates.join(),
    ).values(),
  ];
  const scarce = needs
    .filter(
      (alike) =>
        alike.length > alike[0].candidates.length ||
        alike[0].candidates.some(
          (room) => problem.assignables[room].blocked.some(Boolean) && alike.length > 1,
        ),
    )
    .flat();
  const common = [
    ...shared.map((resource) => phrases.who({ ...problem.resources[resource], pupilGroups: [] })),
    ...scarce.map((need) => phrases.pool(need)),
  ];
  const distinct = [...new Map(common.map((phrase) => [say(phrase), phrase])).values()];
  const theLessons = msg('the {lessons}', { lessons: phrases.lessons(lessons, 30) });
  const parts = joined([lessons.length > 0 && theLessons, ...rules.slice(0, 30).map(phraseOf)], '; ');
  const reason = joined([
    msg("given the blocked periods and everyone's load, these cannot hold together: {parts}.", { parts }),
    distinct.length > 0 && msg('The lessons share {common}.', { common: listed(distinct) }),
    !isMinimal && msg('Time ran out, so some of them may not be needed.'),
  ]);
  return conflict(problem, reason, {
    rules: constraints.map(({ rule }) => rule),
    sessionRules: constraints.map(({ sessionRule }) => sessionRule),
    sessions,
    resources: [...constraints.flatMap((constraint) => resourceOf(constraint) ?? []), ...shared],
    rooms: scarce.flatMap(({ group, candidates }) => (group === undefined ? candidates : [])),
    roomGroups: scarce.map(({ group }) => group),
  });
}

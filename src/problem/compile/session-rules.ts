import { append, sum, unique } from '../../common/collections';
import type { Fixing } from '../../school/school';
import { isAligned } from '../../school/file-formats';
import type { SessionReference, SessionRule } from '../../school/rule-schemas';
import type { Constraint, Measure, PairRelation } from '../constraints';
import { complement, maskOfSlots, timeOfSlot } from '../grid';
import type { Problem } from '../problem';
import { covered, startsTouching } from '../time';

/** Finds the positions of what the school file names. */
export interface Positions {
  sessions(reference: SessionReference): number[];
  rooms(ids: string[]): number[];
}

export function sessionRuleConstraints(problem: Problem, rule: SessionRule, find: Positions): Constraint[] {
  const named = rule.sessions.map((reference) => find.sessions(reference));
  const sets = isAligned(rule.rule)
    ? named[0].map((_, position) => named.map((own) => own[position]))
    : [named.flat()];
  return sets.flatMap((sessions) => constrain(problem, rule, unique(sessions), find));
}

function constrain(problem: Problem, rule: SessionRule, sessions: number[], find: Positions): Constraint[] {
  const { week } = problem.school;
  const common = { rule: rule.rule, price: rule.price, sessionRule: rule.id };
  const relate = (relation: PairRelation, bound = 0): Constraint[] => [
    { ...common, kind: 'pairs', relation, sessions, bound },
  ];
  switch (rule.rule) {
    case 'allowedTimes':
    case 'allowedStarts':
    case 'forbiddenTimes':
    case 'forbiddenStarts': {
      const named = maskOfSlots(week, rule.slots);
      const avoided = rule.rule.startsWith('allowed') ? complement(week, named) : named;
      return sessions.map((session) => {
        const length = rule.rule.endsWith('Times') ? problem.sessions[session].length : 1;
        return {
          ...common,
          kind: 'starts',
          session,
          forbidden: avoided.map((day) => startsTouching(day, length)),
        };
      });
    }
    case 'maxSessionsPerDay':
      return [{ ...common, kind: 'spread', count: 'meetingsPerDay', sessions, bound: rule.value }];
    case 'maxCombinedPerDay':
    case 'maxCombinedInRow': {
      const measure: Measure =
        rule.rule === 'maxCombinedInRow'
          ? { of: 'run' }
          : { of: 'load', periods: covered(0, problem.periods) };
      const bounds = week.days.map(() => rule.value);
      return addParts(problem, sessions).map((resource) => ({
        ...common,
        kind: 'pattern',
        resource,
        measure,
        per: 'day',
        sense: 'atMost',
        bounds,
      }));
    }
    case 'minDaysApart':
      return relate('daysApart', rule.value);
    case 'maxDaysApart':
      return relate('daysWithin', rule.value);
    case 'minPeriodsApart':
      return relate('periodsApart', rule.value);
    case 'notOverlapping':
      return relate('periodsApart', 0);
    case 'grouped':
      return relate('grouped', sum(sessions.map((session) => problem.sessions[session].length)));
    case 'lastInDay':
      return attendance(problem, sessions)
        .filter(([resource]) => problem.resources[resource].kind === 'class')
        .map(([resource, own]) => ({
          ...common,
          kind: 'edge',
          side: 'last',
          resource,
          sessions: own,
        }));
    case 'preferredRooms': {
      const rooms = find.rooms(rule.rooms);
      return sessions.map((session) => ({
        ...common,
        kind: 'pin',
        sessions: [session],
        start: undefined,
        rooms,
        roomCount: 1,
      }));
    }
    default:
      return relate(rule.rule);
  }
}

/** Each teacher and cohort with those of the sessions that they attend. */
function attendance(problem: Problem, sessions: number[]): [number, number[]][] {
  const attended = new Map<number, number[]>();
  for (const session of sessions) {
    for (const resource of problem.sessions[session].resources) append(attended, resource, session);
  }
  return [...attended].filter(([resource]) => !problem.resources[resource].isPart);
}

/** Adds a stand-in for everyone who attends some of the sessions, unless another attends all of those too. */
function addParts(problem: Problem, sessions: number[]): number[] {
  const widest = attendance(problem, sessions).sort((a, b) => b[1].length - a[1].length);
  return widest
    .filter(
      ([, own], index) =>
        !widest.slice(0, index).some(([, wider]) => own.every((session) => wider.includes(session))),
    )
    .map(([resource, own]) => {
      const part = {
        ...problem.resources[resource],
        blocked: problem.closed.map(() => 0),
        sessions: own,
        isPart: true,
      };
      // The last resource of a session stays its class, by which rooms are preferred.
      for (const session of own) problem.sessions[session].resources.unshift(problem.resources.length);
      return problem.resources.push(part) - 1;
    });
}

export function fixingConstraint(problem: Problem, fixing: Fixing, find: Positions): Constraint {
  const { day, period, length, rooms } = fixing;
  const { week, relax } = problem.school;
  return {
    kind: 'pin',
    rule: 'fixing',
    price: relax.fixing,
    sessions: find.sessions(fixing).filter((session) => problem.sessions[session].length === length),
    start: day === undefined || period === undefined ? undefined : timeOfSlot(week, { day, period }),
    rooms: find.rooms(rooms),
    roomCount: rooms.length,
  };
}

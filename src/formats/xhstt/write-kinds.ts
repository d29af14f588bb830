import { range, unique } from '../../common/collections';
import { workloadShare } from '../../school/plain/lessons';
import { type ByKind, type ConstraintKind, type ConstraintOf, isHard } from '../../problem/constraints';
import { pairsOf } from '../../problem/pairs';
import { includesTime, timesIn } from '../../problem/time';
import { element, type XmlElement } from '../xml';
import { reference } from './solution';
import { NO_MOST, writePattern } from './write-patterns';
import { bounds, type Written, type WrittenEvent, type XhsttWriting } from './writing';

type Writer<Kind extends ConstraintKind> = (
  constraint: ConstraintOf<Kind>,
  writing: XhsttWriting,
) => Written[] | undefined;

function spreading(
  writing: XhsttWriting,
  sessions: number[],
  groups: number[][],
  least: number,
  most: number,
): Written[] | undefined {
  const events = writing.eventsOf(sessions);
  return (
    events && [
      {
        type: 'SpreadEvents',
        scope: writing.onGroup(events),
        fields: [writing.listGroups(groups, bounds(least, most))],
      },
    ]
  );
}

/** A constraint on a resource that attends just these sessions. */
function counting(
  writing: XhsttWriting,
  sessions: number[],
  type: string,
  fields: XmlElement[],
): Written[] | undefined {
  return (
    writing.eventsOf(sessions) && [{ type, scope: writing.onResources([writing.counter(sessions)]), fields }]
  );
}

function linking(writing: XhsttWriting, events: WrittenEvent[] | undefined): Written[] | undefined {
  return events && [{ type: 'LinkEvents', scope: writing.onGroup(events), fields: [] }];
}

/** Undefined if any part is. */
function all(parts: (Written[] | undefined)[]): Written[] | undefined {
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

const starts: Writer<'starts'> = (constraint, writing) => {
  const { session, forbidden, rule, sessionRule } = constraint;
  const event = writing.eventAt(session);
  const { sessions, constraints } = writing.problem;
  const { length } = sessions[session];
  // Of a divided lesson, a constraint can only speak of all parts with one length. The first stands for them.
  const alike = event.sessions.filter((other) => sessions[other].length === length);
  const isBound = (other: number): boolean =>
    constraints.some(
      (own) =>
        own.kind === 'starts' &&
        own.session === other &&
        own.rule === rule &&
        own.sessionRule === sessionRule,
    );
  if (alike.length > 1 && !alike.every(isBound)) return undefined;
  if (alike[0] !== session) return [];
  const allowed = writing.times.filter((time) => !includesTime(forbidden, time));
  return [
    {
      type: 'PreferTimes',
      scope: writing.onEvents([event]),
      fields: [writing.listTimes(allowed), element('Duration', length)],
      factor: 1 / length,
    },
  ];
};

const spread: Writer<'spread'> = ({ count, sessions, meetings = sessions, bound, price }, writing) => {
  const { problem } = writing;
  const days = range(problem.days).map((day) => writing.timesOn(day));
  if (count === 'daysUsed')
    return counting(writing, sessions, 'ClusterBusyTimes', [writing.listGroups(days), ...bounds(0, bound)]);
  if (count === 'meetingsPerDay')
    return unique(meetings).length < sessions.length
      ? undefined
      : spreading(writing, sessions, days, 0, bound);
  if (count === 'fullDays') return undefined;
  const event = writing.eventAt(sessions[0]);
  const possible = event.sessions.filter((session) => problem.sessions[session].length === 2).length;
  // The sessions are the doubles, or else the singles that stand for missing ones.
  const doubles =
    problem.sessions[sessions[0]].length === 2 ? bounds(0, bound) : bounds(possible - bound, NO_MOST);
  return price
    ? [
        {
          type: 'DistributeSplitEvents',
          scope: writing.onEvents([event]),
          fields: [element('Duration', 2), ...doubles],
        },
      ]
    : [];
};

const relation: Writer<'pairs'> = (constraint, writing) => {
  const { relation: name, sessions, bound, rule } = constraint;
  const { problem } = writing;
  // A price is for each pair, however far apart.
  const eachPair = (write: (pair: number[]) => Written[] | undefined): Written[] | undefined =>
    isHard(constraint)
      ? write(sessions)
      : all(pairsOf(constraint).map(write))?.map((written) => ({ ...written, isStep: true }));
  const windows = range(problem.days).map((first) =>
    range(problem.days)
      .slice(first, first + bound)
      .flatMap((day) => writing.timesOn(day)),
  );
  if (name === 'daysApart')
    return bound === 0 ? [] : eachPair((some) => spreading(writing, some, windows, 0, 1));
  if (name === 'periodsApart' && bound === 0)
    return eachPair((some) => counting(writing, some, 'AvoidClashes', []));
  if (name === 'sameStart') {
    const events =
      rule === 'band'
        ? unique(sessions.map((session) => writing.eventAt(session)))
        : writing.eventsOf(sessions);
    if (!events?.every(({ duration }) => duration === events[0].duration)) return undefined;
    return rule === 'band'
      ? linking(writing, events)
      : eachPair((some) => linking(writing, writing.eventsOf(some)));
  }
  if (name !== 'ordered' || !isHard(constraint)) return undefined;
  const eventPairs = pairsOf(constraint).map(([first, second]) =>
    element('EventPair', [
      reference('FirstEvent', writing.eventAt(first).id),
      reference('SecondEvent', writing.eventAt(second).id),
    ]),
  );
  return [{ type: 'OrderEvents', scope: [element('EventPairs', eventPairs)], fields: [] }];
};

const pin: Writer<'pin'> = (constraint, writing) => {
  const { sessions, start, rooms, roomCount } = constraint;
  if (rooms.length === 0 && start !== undefined) return spreading(writing, sessions, [[start]], 1, NO_MOST);
  const event = writing.eventsOf(sessions)?.at(0);
  const [role, another] = event ? writing.rolesOf(event).filter(([, need]) => !need.teacher) : [];
  if (!event || sessions.length > 1 || !role || another || roomCount !== 1) return undefined;
  if (start !== undefined && !isHard(constraint)) return undefined;
  const scope = writing.onEvents([event]);
  const name = element('Role', role[0]);
  return [
    ...(start === undefined ? [] : (spreading(writing, sessions, [[start]], 1, NO_MOST) ?? [])),
    ...(role[1].optional ? [{ type: 'AssignResource', scope, fields: [name], isStep: true }] : []),
    {
      type: 'PreferResources',
      scope,
      fields: [...writing.onResources(rooms.map((room) => writing.roomId(room))), name],
      isStep: true,
    },
  ];
};

const presence: Writer<'presence'> = ({ count, sessions, windows, least, most, exceptEmpty }, writing) => {
  if (
    exceptEmpty ||
    count === 'mixedPeriods' ||
    count === 'usedWindows' ||
    (count === 'usedPeriods' && least > 0)
  )
    return undefined;
  const groups = windows.map(timesIn);
  if (count === 'starts') return spreading(writing, sessions, groups, least, most);
  if (count === 'usedPeriods')
    return counting(writing, sessions, 'LimitBusyTimes', [writing.listGroups(groups), ...bounds(0, most)]);
  const events = writing.eventsOf(sessions);
  const lessons = unique(sessions.map((session) => writing.problem.sessions[session].lesson));
  if (count === 'partedPeriods')
    return events?.length === lessons.length ? linking(writing, events) : undefined;
  const areSingles = sessions.every((session) => writing.problem.sessions[session].length === 1);
  return areSingles ? spreading(writing, sessions, groups, least, most) : undefined;
};

const assignment: Writer<'assignment'> = (constraint, writing) => {
  const { count, sessions, assignables, bound } = constraint;
  const events = writing.eventsOf(sessions) ?? [];
  const roles = events.map((event) =>
    writing.rolesOf(event).flatMap(([name, need]) => (assignables.includes(need.candidates[0]) ? name : [])),
  );
  if (
    count !== 'different' ||
    unique(roles.map(String)).length !== 1 ||
    roles[0].length !== bound ||
    (bound > 1 && !isHard(constraint))
  )
    return undefined;
  return roles[0].map((name) => ({
    type: 'AvoidSplitAssignments',
    scope: writing.onGroup(events),
    fields: [element('Role', name)],
  }));
};

const workload: Writer<'workload'> = (constraint, writing) => {
  const { resource, least, most } = constraint;
  const parts = workloadParts(writing);
  if (parts === undefined || (parts > 1 && !isHard(constraint))) return undefined;
  return [
    {
      type: 'LimitWorkload',
      scope: writing.onResources([writing.resourceId(resource)]),
      fields: bounds(least * parts, most * parts),
    },
  ];
};

export function workloadOf({ problem }: XhsttWriting, { sessions: [first], duration }: WrittenEvent): number {
  return workloadShare(problem.sessions[first].lesson, duration);
}

/** XHSTT's workloads are whole numbers, so they are counted in this many parts. */
export function workloadParts(writing: XhsttWriting): number | undefined {
  return wholeningFactor(
    writing.events.map((event) => workloadOf(writing, event)),
    720,
  );
}

/** The least factor up to `most` that makes all the numbers whole. */
export function wholeningFactor(numbers: number[], most: number): number | undefined {
  const distinct = unique(numbers);
  return range(most + 1)
    .slice(1)
    .find((factor) =>
      distinct.every((number) => Math.abs(number * factor - Math.round(number * factor)) < 1e-6),
    );
}

const unwritable = (): undefined => undefined;

/** Each kind of constraint as XHSTT's. Undefined where the format cannot say it. */
export const WRITERS: ByKind<XhsttWriting, Written[] | undefined> = {
  starts,
  pattern: writePattern,
  spread,
  pairs: relation,
  pin,
  presence,
  assignment,
  workload,
  // XHSTT knows nothing of the order within a day, of buildings, or of standby.
  edge: unwritable,
  travel: unwritable,
  roomChanges: unwritable,
  rest: unwritable,
  wholeDays: unwritable,
  standby: unwritable,
  moves: unwritable,
};

import { append, lookUp, sum, unique } from '../../common/collections';
import type { Lesson } from '../../school/school';
import { outside } from '../../problem/measures';
import type { ResourceList, XhsttSchoolBuilder } from './builder';
import type { XhsttConstraint } from './constraints';
import { chooseDivision, type Division, type DivisionCost } from './division';
import { wholeNumber, type XhsttEvent } from './instance';

/** Makes a lesson of each event. Events that must meet together become a band, and so are divided alike. */
export function readLessons(builder: XhsttSchoolBuilder): void {
  const costs = divisionCosts(builder);
  for (const linked of findBands(builder)) {
    const [{ duration, id: band }] = linked;
    const own = linked.flatMap((event) => costs.get(event) ?? []);
    const costOf: DivisionCost = (lengths) => sum(own.map(({ cost }) => cost(lengths)));
    const division = chooseDivision(duration, builder.grid.week.periods, (lengths) =>
      // Where nothing counts the parts, a double is no better than two singles.
      own.length === 0 && lengths[0] > 1 ? Infinity : costOf(lengths),
    );
    for (const { constraint, cost } of own)
      if ('sessions' in division && cost(division.sessions) > 0) constraint?.giveUp();
    linked.forEach((event, index) =>
      builder.lessons.set(event, {
        ...lessonOf(builder, event),
        ...(index === 0 ? division : freeOfCharge(division)),
        ...(linked.length > 1 && { band }),
      }),
    );
  }
}

/** The first lesson of a band has the price for all. */
function freeOfCharge(division: Division): Division {
  if ('sessions' in division) return division;
  const { minPrice, maxPrice } = division.doubles;
  return { ...division, doubles: { ...division.doubles, minPrice: minPrice && 0, maxPrice: maxPrice && 0 } };
}

function lessonOf(builder: XhsttSchoolBuilder, { id, name, course, roles }: XhsttEvent): Lesson {
  const named = (list: ResourceList): string[] =>
    unique(roles.flatMap((role) => (builder.listOf(role) === list && role.resource) || []));
  return {
    id,
    name: name === id ? undefined : name,
    subjects: course === undefined ? [] : [course],
    classes: [...named('classes'), ...named('rooms').filter((room) => builder.doubledRooms.has(room))],
    teachers: named('teachers'),
    pupilGroups: [],
    sessions: [],
    rooms: {},
    roomChoices: [],
    blocked: [],
    edge: false,
    fetIds: [],
  };
}

function findBands(builder: XhsttSchoolBuilder): XhsttEvent[][] {
  const { instance } = builder;
  const bands = new Map([...instance.events.values()].map((event) => [event, [event]]));
  for (const constraint of builder.all('LinkEvents'))
    for (const group of instance.groupsOfEvents(constraint.scope).filter((own) => isBand(constraint, own))) {
      const joint = unique(group.flatMap((event) => lookUp(bands, event)));
      for (const event of joint) bands.set(event, joint);
    }
  return unique(bands.values());
}

export function isBand({ isHard }: XhsttConstraint, group: XhsttEvent[]): boolean {
  return isHard && group.every(({ duration }) => duration === group[0].duration);
}

/** Without a constraint, a cost only steers the choice: the constraint itself is read elsewhere. */
type Costs = Map<XhsttEvent, { constraint?: XhsttConstraint; cost: DivisionCost }[]>;

function divisionCosts(builder: XhsttSchoolBuilder): Costs {
  const { instance, grid } = builder;
  const costs: Costs = new Map();
  const charge = (constraint: XhsttConstraint, deviation: (lengths: number[]) => number): void => {
    for (const event of instance.eventsIn(constraint.scope))
      append(costs, event, { constraint, cost: (lengths) => constraint.costOf(deviation(lengths)) });
  };
  const allowOnly = (event: XhsttEvent, fits: (lengths: number[]) => boolean): void =>
    append(costs, event, { cost: (lengths) => (fits(lengths) ? 0 : Infinity) });
  for (const constraint of builder.all('SplitEvents')) {
    const durations = constraint.range('Duration');
    const amount = constraint.range('Amount');
    charge(
      constraint,
      (lengths) =>
        lengths.filter((length) => outside(length, durations) > 0).length + outside(lengths.length, amount),
    );
  }
  for (const constraint of builder.all('DistributeSplitEvents')) {
    const duration = wholeNumber(constraint.node, 'Duration');
    const amount = constraint.range();
    charge(constraint, (lengths) => outside(lengths.filter((length) => length === duration).length, amount));
  }
  for (const { node, scope, isHard } of builder.all('PreferTimes')) {
    const duration = wholeNumber(node, 'Duration', 0);
    const times = instance.timesIn(node);
    const isShut = isHard && !grid.startsFor(duration).some((time) => times.includes(time));
    for (const event of duration > 0 ? instance.eventsIn(scope) : [])
      if (event.start === undefined) allowOnly(event, (lengths) => !isShut || !lengths.includes(duration));
  }
  for (const constraint of builder.all('SpreadEvents')) {
    const isWhole =
      constraint.isHard &&
      unique(instance.groupsOfTimes(constraint.node).flat()).length === grid.slots.length;
    const most = sum(
      constraint.node.all('TimeGroups', 'TimeGroup').map((group) => constraint.range('', group).most),
    );
    for (const event of instance.groupsOfEvents(constraint.scope).flat())
      allowOnly(event, ({ length }) => !isWhole || length <= most);
  }
  for (const event of instance.events.values())
    if (event.start !== undefined) allowOnly(event, ({ length }) => length === 1);
  return costs;
}

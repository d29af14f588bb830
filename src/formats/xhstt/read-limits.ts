import { lookUp } from '../../common/collections';
import type { Limit } from '../../school/school';
import type { Reader, XhsttPerson, XhsttSchoolBuilder } from './builder';
import type { Range, XhsttConstraint } from './constraints';

function addLimits(
  builder: XhsttSchoolBuilder,
  constraint: XhsttConstraint,
  rule: Limit['rule'],
  { least, most }: Range,
  groups?: number[][],
): void {
  const { grid } = builder;
  const limit: Limit = {
    rule,
    value: Math.min(most, Math.max(least, grid.slots.length)),
    ...(least > 0 && { least }),
    ...(groups && { windows: groups.map((times) => grid.slotsOf(times)) }),
    ...constraint.terms,
  };
  for (const { limits } of builder.limited(constraint)) limits.push(limit);
}

function groupsOf({ instance }: XhsttSchoolBuilder, { node }: XhsttConstraint): number[][] {
  return instance.groupsOfTimes(node).filter(({ length }) => length > 0);
}

const unavailable: Reader = (builder, constraint) => {
  const { instance, grid, people } = builder;
  const times = instance.timesIn(constraint.node);
  const { price, escalation } = constraint.terms;
  if (escalation && times.length > 0)
    return addLimits(builder, constraint, 'periodsPerWeek', { least: 0, most: 0 }, [times]);
  const everyone = (): XhsttPerson[] =>
    instance.resourcesIn(constraint.scope).map(({ id }) => lookUp(people, id));
  for (const { blocked, timeWishes } of constraint.isHard ? everyone() : builder.limited(constraint)) {
    for (const slot of grid.slotsOf(times)) {
      const wish = timeWishes.find(({ day, period }) => day === slot.day && period === slot.period);
      if (price === undefined && !blocked.includes(slot)) blocked.push(slot);
      else if (price !== undefined && wish) wish.price += price;
      else if (price !== undefined) timeWishes.push({ ...slot, price });
    }
  }
};

const idleTimes: Reader = (builder, constraint) => {
  const groups = groupsOf(builder, constraint);
  const range = constraint.range();
  if (range.least > 0 || !groups.every((times) => builder.grid.isWithinDay(times)))
    return constraint.giveUp();
  if (groups.length > 0) addLimits(builder, constraint, 'gapsInWindows', range, groups);
};

const clusterBusyTimes: Reader = (builder, constraint) => {
  const { grid } = builder;
  const groups = groupsOf(builder, constraint);
  const range = constraint.range();
  if (groups.length === 0 || !groups.every((times) => grid.isWithinDay(times))) return constraint.giveUp();
  if (!grid.areTheDays(groups)) return addLimits(builder, constraint, 'windowsPerWeek', range, groups);
  addLimits(builder, constraint, range.least > 0 ? 'windowsPerWeek' : 'maxDaysPerWeek', range);
};

const limitBusyTimes: Reader = (builder, constraint) => {
  const { grid } = builder;
  const groups = groupsOf(builder, constraint);
  const range = constraint.range();
  const daily = groups.filter((times) => grid.isWithinDay(times));
  const weekly = groups.filter((times) => !daily.includes(times));
  if (constraint.terms.escalation && weekly.length > 0 && groups.length > 1) return constraint.giveUp();
  if (daily.length > 0)
    addLimits(builder, constraint, 'periodsPerWindow', range, grid.areTheDays(daily) ? undefined : daily);
  for (const times of weekly) addLimits(builder, constraint, 'periodsPerWeek', range, [times]);
};

/** A lesson counts the same for all its teachers, so what differs for one of them goes into their limit. */
const limitWorkload: Reader = (builder, constraint) => {
  const { least, most } = constraint.range();
  const surplus = new Map<string | undefined, number>();
  for (const [event, { workload = event.duration }] of builder.lessons) {
    for (const role of event.roles)
      surplus.set(role.resource, (surplus.get(role.resource) ?? 0) + workload - role.workload);
    if (builder.rolesOf(event, 'teachers').some((role) => role.workload !== workload)) constraint.giveUp();
  }
  for (const { id, type } of builder.instance.resourcesIn(constraint.scope)) {
    const [lowest, value] = [least, most].map((bound) => Math.min(100_000, bound + (surplus.get(id) ?? 0)));
    if (value < 0 || builder.listOf({ type }) !== 'teachers') constraint.giveUp();
    else
      lookUp(builder.people, id).limits.push({
        rule: 'workload',
        value,
        ...(least > 0 && lowest > 0 && { least: lowest }),
        ...constraint.terms,
      });
  }
};

/** The constraints on resources, by type. */
export const RESOURCE_READERS: Record<string, Reader> = {
  AvoidClashes: (_, constraint) => constraint.noteHardened(),
  AvoidUnavailableTimes: unavailable,
  LimitIdleTimes: idleTimes,
  ClusterBusyTimes: clusterBusyTimes,
  LimitBusyTimes: limitBusyTimes,
  LimitWorkload: limitWorkload,
};

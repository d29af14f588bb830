// The rows on which rooms and teachers sessions have.
import { range, sum, unique } from '../../common/collections';
import { isConstant, type Linear, minus, ONE, times, total, ZERO } from '../../mip/linear';
import type {
  AssignmentConstraint,
  RoomChangesConstraint,
  WorkloadConstraint,
} from '../../problem/constraints';
import { LOAD_TOLERANCE } from '../../problem/measures';
import { placeOf } from '../../problem/problem';
import { timeAt } from '../../problem/time';
import { daysTogether } from '../../problem/whole-days';
import type { Parts } from './kinds';
import type { SessionGroup } from './starts';

/** For each place and period, whether the resource was last in it. Any difference to the period before is a change. */
export function addRoomChanges(
  constraint: RoomChangesConstraint,
  { problem, model, starts, assignments }: Parts,
): void {
  const { rule, resource, place, per, bound, within, price } = constraint;
  const { key, sessions } = problem.resources[resource];
  const name = `${rule}_${key}`;
  const days = daysTogether(problem.days, per).map((together) => {
    const times = together.flatMap((day) => range(problem.periods).map((period) => timeAt(day, period)));
    const groups = starts
      .groupsOf(sessions)
      .filter(({ at, needs }) => needs.length > 0 && times.some((time) => at.has(time)));
    const candidates = groups.flatMap(
      ({ needs, treatment }) =>
        (treatment.is === 'fixed' && treatment.assigned) || needs.flatMap((need) => need.candidates),
    );
    const possible = unique(candidates.flatMap((assignable) => placeOf(problem, place, assignable) ?? []));
    if (possible.length < 2) return ZERO;
    const inEach = (startOf: (group: SessionGroup) => number): Linear[] =>
      possible.map((site) =>
        total(groups.map((group) => assignments.isAt(group, startOf(group), place, site))),
      );
    let before: Linear[] = [];
    const changes = times.map((time, period) => {
      const entering = inEach(() => time);
      const entersAny = model.any(name, entering);
      const change = model.real(name);
      before = entering.map((enters, index) => {
        const isIn = model.real(name);
        model.atMost(name, enters, isIn);
        model.atMost(name, total([isIn, entersAny]), total([enters, ONE]));
        model.atMost(name, minus(isIn, before[index] ?? isIn), change);
        model.atMost(name, minus(before[index] ?? isIn, isIn), change);
        return isIn;
      });
      if (within === undefined) return change;
      const isHurried = model.real(name);
      for (const between of range(Math.min(within, period)))
        for (const leaves of inEach(({ length }) => time - between - length))
          model.atMost(name, total([change, leaves]), total([isHurried, ONE]));
      return isHurried;
    });
    return total(changes);
  });
  for (const changes of per === 'week' ? [total(days)] : days) model.limit(name, changes, bound, price);
}

export function addAssignment(constraint: AssignmentConstraint, parts: Parts): void {
  const { rule, count, sessions, bound, price } = constraint;
  const { model, starts, assignments } = parts;
  const groups = starts.groupsOf(sessions);
  if (count === 'different') {
    const used = constraint.assignables.map((assignable) => {
      const uses = groups.map((group) => timesHeld(parts, group, assignable));
      if (uses.every((use) => isConstant(use))) return uses.some((use) => use.constant > 0) ? ONE : ZERO;
      const isUsed = model.integer(`${rule}_used`);
      uses.forEach((use, index) => model.atMost(rule, use, times(groups[index].sessions.length, isUsed)));
      return isUsed;
    });
    return model.limit(rule, total(used), bound, price);
  }
  for (const first of groups)
    for (const next of groups.filter((other) => other !== first)) {
      const slack = model.slack(rule, price, 1);
      for (const time of first.at.keys()) {
        const then = time + first.length;
        if (!next.at.has(then)) continue;
        const following = constraint.assignables.map((assignable) =>
          assignments.held(next, then, [assignable]),
        );
        const hasAny = model.any(rule, following);
        constraint.assignables.forEach((assignable, index) =>
          model.atMost(
            rule,
            total([assignments.held(first, time, [assignable]), hasAny]),
            total([following[index], slack, ONE]),
          ),
        );
      }
    }
}

export function addWorkload(
  { rule, assignable, sessions, loads, least, most, price }: WorkloadConstraint,
  parts: Parts,
): void {
  const { model, starts } = parts;
  const groups = starts.groupsOf(sessions);
  const loadOf = (group: SessionGroup): number => loads[sessions.indexOf(group.sessions[0])];
  const given = total(groups.map((group) => times(loadOf(group), timesHeld(parts, group, assignable))));
  const possible = total([given, ...groups.map((group) => times(loadOf(group), starts.unknown(group)))]);
  const breach = price === undefined ? ZERO : model.integer(`${rule}_breach`, Math.ceil(least + sum(loads)));
  model.charge(breach, price ?? 0);
  model.limit(rule, minus(given, breach), most + LOAD_TOLERANCE);
  model.demand(rule, total([possible, breach]), least - LOAD_TOLERANCE);
}

function timesHeld({ assignments }: Parts, group: SessionGroup, assignable: number): Linear {
  return total([...group.at.keys()].map((time) => assignments.held(group, time, [assignable])));
}

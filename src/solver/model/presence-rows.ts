import { groupBy, range } from '../../common/collections';
import { constant, isConstant, type Linear, minus, ONE, times, total } from '../../mip/linear';
import type { PresenceConstraint } from '../../problem/constraints';
import { countsStarts, partyOf } from '../../problem/presence';
import { timesIn } from '../../problem/time';
import type { Parts } from './kinds';
import type { SessionGroup } from './starts';

/** A lower bound takes the sessions that the model does not place to lie wherever they are needed. */
export function addPresence(constraint: PresenceConstraint, { problem, model, starts }: Parts): void {
  const { rule, count, sessions, windows, least, most, price } = constraint;
  const groups = starts.groupsOf(sessions);
  const lengthOf = ({ length }: SessionGroup): number => (countsStarts(constraint) ? 1 : length);
  const covering = (some: SessionGroup[], within: number[]): Linear =>
    total(
      some.flatMap((group) =>
        within.flatMap((time) =>
          range(lengthOf(group)).flatMap((offset) => group.at.get(time - offset) ?? []),
        ),
      ),
    );
  const isUsed = (some: SessionGroup[], within: number[]): Linear => {
    const meeting = covering(some, within);
    if (isConstant(meeting)) return constant(Math.sign(meeting.constant));
    const used = model.integer(`${rule}_used`);
    for (const group of some) {
      const capacity = group.sessions.length * Math.min(lengthOf(group), within.length);
      model.atMost(rule, covering([group], within), times(capacity, used));
    }
    model.atMost(rule, used, meeting);
    return used;
  };
  const parties = [
    ...groupBy(groups, (group) => partyOf(count, problem.sessions[group.sessions[0]])).values(),
  ];
  const isParted = (time: number): Linear => {
    const parted = model.real(`${rule}_parted`);
    const meets = parties.map((party) => isUsed(party, [time]));
    meets.forEach((own, index) => model.atMost(rule, minus(own, meets[(index + 1) % meets.length]), parted));
    return parted;
  };
  const isMixed = (time: number): Linear => {
    const present = parties.filter((party) => !isConstant(covering(party, [time]), 0));
    if (present.length < 2) return constant(0);
    const mixed = model.integer(`${rule}_mixed`);
    model.atMost(
      rule,
      minus(total(present.map((party) => isUsed(party, [time]))), ONE),
      times(present.length - 1, mixed),
    );
    return mixed;
  };
  if (count === 'partedPeriods' && groups.some(({ treatment }) => treatment.is === 'pending')) return;
  const unknown = total(
    groups.map((group) =>
      times(lengthOf(group) * (count === 'usedWindows' ? windows.length : 1), starts.unknown(group)),
    ),
  );
  const counted = (time: number): Linear => {
    if (count === 'partedPeriods') return isParted(time);
    if (count === 'mixedPeriods') return isMixed(time);
    return (count === 'usedPeriods' ? isUsed : covering)(groups, [time]);
  };
  const bind = (value: Linear, wanted = (): Linear => constant(least)): void => {
    model.limit(rule, value, most, price);
    if (least > 0)
      model.demand(rule, total([value, unknown, minus(constant(least), wanted())]), least, price);
  };
  if (count === 'usedWindows') return bind(total(windows.map((window) => isUsed(groups, timesIn(window)))));
  for (const within of windows.map(timesIn))
    bind(
      total(within.map(counted)),
      constraint.exceptEmpty ? (): Linear => times(least, isUsed(groups, within)) : undefined,
    );
}

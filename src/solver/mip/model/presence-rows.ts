import { groupBy, range } from '../../../common/collections';
import type { PresenceConstraint } from '../../../problem/constraints';
import { timesIn } from '../../../problem/time';
import type { Parts } from './kinds';
import { constant, isConstant, type Linear, minus, times, total } from './linear';
import type { Group } from './starts';

/** A lower bound takes the sessions that the model does not place to lie wherever they are needed. */
export function addPresence(constraint: PresenceConstraint, { problem, model, starts }: Parts): void {
  const { rule, count, sessions, windows, least, most, price } = constraint;
  const groups = starts.groupsOf(sessions);
  const lengthOf = ({ length }: Group): number => (count === 'starts' ? 1 : length);
  const covering = (some: Group[], time: number): Linear =>
    total(
      some.flatMap((group) => range(lengthOf(group)).flatMap((offset) => group.at.get(time - offset) ?? [])),
    );
  const isUsed = (some: Group[], time: number): Linear => {
    const meeting = covering(some, time);
    if (isConstant(meeting)) return constant(Math.sign(meeting.constant));
    const used = model.integer(`${rule}_used`);
    for (const group of some) model.atMost(rule, covering([group], time), times(group.sessions.length, used));
    model.atMost(rule, used, meeting);
    return used;
  };
  const lessons = [...groupBy(groups, (group) => problem.sessions[group.sessions[0]].lesson).values()];
  const isParted = (time: number): Linear => {
    const parted = model.real(`${rule}_parted`);
    const meets = lessons.map((lesson) => isUsed(lesson, time));
    meets.forEach((own, index) => model.atMost(rule, minus(own, meets[(index + 1) % meets.length]), parted));
    return parted;
  };
  if (count === 'partedPeriods' && groups.some(({ role }) => role.is === 'pending')) return;
  const unknown = total(groups.map((group) => times(lengthOf(group), starts.unknown(group))));
  const counted = (time: number): Linear => {
    if (count === 'partedPeriods') return isParted(time);
    return count === 'usedPeriods' ? isUsed(groups, time) : covering(groups, time);
  };
  for (const window of windows) {
    const value = total(timesIn(window).map(counted));
    model.limit(rule, value, most, price);
    if (least > 0) model.demand(rule, total([value, unknown]), least, price);
  }
}

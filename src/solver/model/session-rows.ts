import { type Linear, minus, ONE, times, total, ZERO } from '../../mip/linear';
import {
  appliesOnlyIfHeld,
  type MovesConstraint,
  type PairsConstraint,
  type PinConstraint,
  type StartsConstraint,
} from '../../problem/constraints';
import { breaksPair, pairsOf } from '../../problem/pairs';
import { dayOf, includesTime } from '../../problem/time';
import type { Parts } from './kinds';
import { hasRoomsAnyway } from './outline';
import type { SessionGroup } from './starts';

function startingWhere({ at }: SessionGroup, fits: (time: number) => boolean): Linear {
  return total([...at].flatMap(([time, count]) => (fits(time) ? count : [])));
}

/** Hard ones have already narrowed the starts. The sessions of a group have equal ones, so its first speaks for all. */
export function addStartPrices(
  { session, forbidden, price }: StartsConstraint,
  { model, starts }: Parts,
): void {
  const group = starts.groupOf(session);
  if (price !== undefined && group.sessions[0] === session)
    model.charge(
      startingWhere(group, (time) => includesTime(forbidden, time)),
      price,
    );
}

/** Fix, and the rules on which rooms a session has. */
export function addPin(pin: PinConstraint, { problem, model, starts, assignments }: Parts): void {
  const { rule, start, roomCount, price } = pin;
  const groups = starts.groupsOf(pin.sessions);
  const mayKeepElsewhere = ({ treatment }: SessionGroup): boolean =>
    treatment.is === 'pending' ||
    (treatment.is === 'away' && (start === undefined || treatment.day === dayOf(start)));
  if (groups.some(mayKeepElsewhere)) return;
  const keeping = groups.flatMap((group) =>
    [...group.at].flatMap(([time, count]) => {
      if (start !== undefined && time !== start) return [];
      if (hasRoomsAnyway(group.needs, pin.rooms, roomCount)) return count;
      const held = assignments.held(group, time, pin.rooms);
      if (roomCount === 1) return held;
      const keeps = model.integer(`${rule}_kept`);
      model.atMost(rule, times(roomCount, keeps), held);
      return keeps;
    }),
  );
  const due = appliesOnlyIfHeld(problem, pin) ? starts.held[pin.sessions[0]] : ONE;
  model.demand(
    `${rule}_${groups[0].name}`,
    minus(total([...keeping, starts.leftOut(pin.sessions)]), due),
    0,
    price,
  );
}

/** For each start of the first of a pair, the starts of the second that would break the relation. */
export function addPairs(constraint: PairsConstraint, { problem, model, starts }: Parts): void {
  const { rule, relation, bound, price } = constraint;
  for (const pair of pairsOf(constraint)) {
    const [first, second] = pair.map((session) => starts.groupOf(session));
    if (first.at.size === 0 || second.at.size === 0) continue;
    const slack = model.slack(rule, price, 1);
    for (const [time, count] of first.at) {
      const breaks = (other: number): boolean =>
        breaksPair(relation, bound, problem.closed, time, first.length, other, second.length);
      const breaking = startingWhere(second, breaks);
      const keeping = startingWhere(second, (other) => !breaks(other));
      // The two rows say the same; the shorter is taken.
      if (keeping.variables.length < breaking.variables.length)
        model.atMost(
          rule,
          total([count, starts.held[pair[1]]]),
          total([keeping, second.leftOut, slack, ONE]),
        );
      else model.atMost(rule, total([count, breaking]), total([ONE, slack]));
    }
  }
}

export function addMoves({ rule, homes, bound, price }: MovesConstraint, { model, starts }: Parts): void {
  const moved = starts.groups.map((group) => {
    const atHome = homes[group.sessions[0]];
    if (group.treatment.is === 'away')
      return atHome.some((home) => group.treatment.is === 'away' && dayOf(home) === group.treatment.day)
        ? ZERO
        : times(group.sessions.length, ONE);
    return minus(
      startingWhere(group, () => true),
      startingWhere(group, (time) => atHome.includes(time)),
    );
  });
  model.limit(rule, total(moved), bound, price);
}

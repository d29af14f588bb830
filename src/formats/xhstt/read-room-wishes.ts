import { groupBy, unique } from '../../common/collections';
import { escalated } from '../../school/plain/escalation';
import type { XhsttSchoolBuilder } from './builder';
import type { XhsttConstraint } from './constraints';
import type { XhsttEvent, XhsttRole } from './instance';

/** By role: each wish for some rooms. */
export type RoomWishes = Map<XhsttRole, { constraint: XhsttConstraint; ids: string[] }[]>;

interface Charge {
  constraint: XhsttConstraint;
  rule: 'preferredRooms' | 'forbiddenRooms' | 'filledRooms';
  rooms: string[];
}

/**
 * Prices an event's empty and unwanted rooms. A timetable does not say which room has which role, so the roles of one
 * type cost exactly what XHSTT says only if they have the same wishes.
 */
export function readRoomWishes(builder: XhsttSchoolBuilder, event: XhsttEvent, wishes: RoomWishes): void {
  for (const roles of groupBy(builder.rolesOf(event, 'rooms'), ({ type }) => type).values()) {
    const given = roles.flatMap(({ resource }) => resource ?? []);
    const open = roles.filter(({ resource }) => resource === undefined);
    const reach = (role: XhsttRole): string[] => builder.choicesOf(role).filter((id) => !given.includes(id));
    const preferences = (role: XhsttRole, isExact: boolean): Charge[] =>
      (wishes.get(role) ?? []).map(({ constraint, ids }) =>
        (roles.length === 1 && ids.length > 0 && !builder.wishesToFill.has(role)) || !isExact
          ? { constraint, rule: 'preferredRooms', rooms: ids }
          : { constraint, rule: 'forbiddenRooms', rooms: reach(role).filter((id) => !ids.includes(id)) },
      );
    const fillings = (role: XhsttRole): Charge[] =>
      (builder.wishesToFill.get(role) ?? []).map((constraint) => ({
        constraint,
        rule: 'filledRooms',
        rooms: unique([...given, ...builder.choicesOf(role)]),
      }));
    const signOf = (role: XhsttRole): string =>
      JSON.stringify([
        reach(role),
        [...preferences(role, true), ...fillings(role)].map(({ constraint, rule, rooms }) => [
          constraint.terms,
          rule,
          rooms,
        ]),
      ]);
    const kinds = [...groupBy(open, signOf).values()];
    for (const alike of kinds) {
      const [role] = alike;
      const isExact = open.every(
        (other) => alike.includes(other) || !reach(other).some((id) => reach(role).includes(id)),
      );
      for (const charge of [...preferences(role, isExact), ...fillings(role)]) {
        if (!isExact || (charge.constraint.terms.escalation && alike.length > 1)) charge.constraint.giveUp();
        addCharge(builder, event, charge);
      }
    }
  }
}

/** XHSTT charges for each period, and a rule for each session. */
function addCharge(
  builder: XhsttSchoolBuilder,
  event: XhsttEvent,
  { constraint, rule, rooms }: Charge,
): void {
  const { price = 0, escalation } = constraint.terms;
  const lengths = rooms.length > 0 ? unique(builder.lengthsOf(event)) : [];
  if (escalation && lengths.length > 1) constraint.giveUp();
  for (const length of lengths)
    builder.addRule(
      constraint,
      { rule, rooms, price: price * escalated(length, escalation) },
      builder.sessionsOf(event, length),
    );
}

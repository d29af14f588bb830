import { append, lookUp, sum, unique } from '../../common/collections';
import type { Limit } from '../../school/school';
import { freeKey } from '../table/names';
import type { XhsttSchoolBuilder } from './builder';
import type { XhsttConstraint } from './constraints';
import type { XhsttEvent, XhsttRole } from './instance';
import { readRoomWishes, type RoomWishes } from './read-room-wishes';

/** Gives each lesson its rooms, and the teachers to pick from. */
export function readRoles(builder: XhsttSchoolBuilder): void {
  const wishes: RoomWishes = new Map();
  const taken = new Set<unknown>(builder.people.keys());
  for (const constraint of builder.all('PreferResources')) readPreference(builder, constraint, wishes);
  const kept = new Map<XhsttEvent, number | undefined>();
  for (const constraint of builder.all('AvoidSplitAssignments'))
    for (const group of builder.instance.groupsOfEvents(constraint.scope))
      readConstancy(builder, constraint, group, kept);
  for (const [event, lesson] of builder.lessons) {
    const picked = builder.rolesOf(event, 'teachers');
    const teachers =
      picked.length > 0 ? picked : event.roles.filter((role) => builder.listOf(role) === 'teachers');
    const workload = Math.max(...teachers.map((role) => role.workload));
    lesson.roomChoices = builder.rolesOf(event, 'rooms').map((role) => ({
      rooms: builder.choicesOf(role),
      ...(builder.wishesToFill.has(role) && { optional: true }),
    }));
    readRoomWishes(builder, event, wishes);
    if (teachers.length > 0 && workload !== event.duration) lesson.workload = workload;
    if (picked.length === 0) continue;
    lesson.teacherChoices = picked.map((role) => withOpenPost(builder, event, role, taken));
    lesson.teacherChangePrice = kept.has(event) ? kept.get(event) : 0;
  }
}

function narrow(
  { candidates }: XhsttSchoolBuilder,
  constraint: XhsttConstraint,
  role: XhsttRole,
  to: string[],
): void {
  const before = candidates.get(role);
  const left = before?.filter((id) => to.includes(id)) ?? [];
  if (!before || left.length === before.length) return;
  if (left.length === 0) return constraint.giveUp();
  constraint.noteHardened();
  candidates.set(role, left);
}

/** A wish for rooms goes to `wishes`. No rule prices a choice of teachers, so such a wish is always kept. */
function readPreference(builder: XhsttSchoolBuilder, constraint: XhsttConstraint, wishes: RoomWishes): void {
  const preferred = builder.instance.resourcesIn(constraint.node);
  for (const [, role] of builder.openRoles(constraint)) {
    const ids = preferred.flatMap(({ id, type }) => (type === role.type ? id : []));
    if (constraint.isHard || builder.listOf(role) !== 'rooms') narrow(builder, constraint, role, ids);
    else append(wishes, role, { constraint, ids });
  }
}

/** An open post is there for one role, and each of its periods costs what the empty role does. */
function withOpenPost(
  builder: XhsttSchoolBuilder,
  event: XhsttEvent,
  role: XhsttRole,
  taken: Set<unknown>,
): string[] {
  const ids = lookUp(builder.candidates, role);
  const limits = builder.wishesToFill
    .get(role)
    ?.map(({ terms }): Limit => ({ rule: 'periodsPerWeek', value: 0, ...terms }));
  if (!limits) return ids;
  const id = freeKey(`N.N. ${event.id.slice(0, 150)}`, taken);
  builder.openPosts.set(role, { id, blocked: [], timeWishes: [], limits });
  return [...ids, id];
}

/** `kept` has the price of a further teacher for the lessons that should keep theirs. */
function readConstancy(
  builder: XhsttSchoolBuilder,
  constraint: XhsttConstraint,
  group: XhsttEvent[],
  kept: Map<XhsttEvent, number | undefined>,
): void {
  const name = constraint.node.required('Role');
  const roles = group.flatMap((event) => event.roles.find((role) => role.name === name) ?? []);
  const named = unique(roles.flatMap(({ resource }) => resource ?? []));
  if (named.length > 1) return constraint.giveUp();
  if (named.length > 0) return roles.forEach((role) => narrow(builder, constraint, role, named));
  const events = group.filter((event) =>
    event.roles.some((role) => roles.includes(role) && builder.candidates.has(role)),
  );
  if (sum(events.map((event) => builder.lengthsOf(event).length)) < 2) return;
  const list = builder.listOf(roles[0]) === 'rooms' ? 'rooms' : 'teachers';
  const counts = unique(events.map((event) => builder.rolesOf(event, list).length));
  // Among several roles, a timetable does not say who has which. Keeping them all keeps each.
  const terms = counts[0] > 1 ? { price: undefined, escalation: undefined } : constraint.terms;
  if (counts.length > 1) return constraint.giveUp();
  if (counts[0] > 1) constraint.noteHardened();
  // An open post counts as a further teacher, where XHSTT counts none.
  if (list === 'teachers' && !constraint.isHard && roles.some((role) => builder.wishesToFill.has(role)))
    constraint.giveUp();
  const sessions = events.map(({ id }) => ({ lesson: id }));
  if (list === 'rooms')
    builder.addRule(constraint, { rule: 'maxDifferentRooms', value: counts[0], ...terms }, sessions);
  else if (
    events.length > 1 ||
    terms.escalation ||
    kept.get(events[0]) !== undefined ||
    (kept.has(events[0]) && terms.price)
  )
    builder.addRule(constraint, { rule: 'sameTeachers', ...terms }, sessions);
  else kept.set(events[0], terms.price);
}

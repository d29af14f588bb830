import { extended } from '../../common/collections';
import { type Constraint, resourceOf, sessionsOf } from '../constraints';
import { RELATIONS } from '../pairs';
import type { Problem } from '../problem';
import { alikeWeeks, shareOf, haveCommonWeek } from '../weeks';

/** A rule holds in each kind of week, and costs the mean. This gives a constraint its weeks and its share of the price. */
export function byWeek(problem: Problem, constraint: Constraint): Constraint[] {
  const { school, sessions, resources } = problem;
  const within = (part: Constraint, weeks: number, people = part.factor ?? 1): Constraint => {
    const factor = shareOf(problem, weeks) * people;
    return factor === 1 && people === 1
      ? part
      : (extended(part, { weeks, factor, price: part.price && part.price * factor }) as Constraint);
  };
  const resource = resourceOf(constraint);
  if (resource !== undefined)
    return [within(constraint, resources[resource].weeks, resources[resource].pupils?.length)];
  const masks = sessionsOf(constraint).map((session) => sessions[session].weeks);
  if (masks.length === 0 || problem.weekShares.length === 1) return [constraint];
  // Sessions that are to lie together, such as one for week A and one for B, need not meet in the same week.
  const keepsApart =
    constraint.kind === 'spread' ||
    (constraint.kind === 'presence' && constraint.count !== 'partedPeriods') ||
    (constraint.kind === 'pairs' && RELATIONS[constraint.relation].tie === 'none');
  if (!keepsApart)
    return [
      within(
        constraint,
        masks.reduce((all, mask) => all | mask),
      ),
    ];
  return alikeWeeks(school, masks).flatMap((weeks) => {
    const meeting = constraint.sessions.filter((session) => haveCommonWeek(sessions[session].weeks, weeks));
    return meeting.length > 0 ? within({ ...constraint, sessions: meeting }, weeks) : [];
  });
}

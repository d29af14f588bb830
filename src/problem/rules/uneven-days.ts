import { range, sum } from '../../common/collections';
import { msg } from '../../language/message';
import { periodsOf } from '../problem';
import { countPeriods } from '../time';
import { type SchoolRule, telling } from './rule';

export const unevenDays: SchoolRule = {
  title: msg('Uneven days of classes'),
  explain: telling(
    '{who} has {value, plural, one {# period} other {# periods}} {when}, where {bound} would be even',
  ),
  forClass(_, days, { weights }) {
    const { problem, resource, busy } = days;
    const { sessions, blocked } = problem.resources[resource];
    // How long the days of a class with courses must be depends on how these overlap.
    if (!weights.unevenDays || busy !== resource) return false;
    const room = blocked.map((periods) => countPeriods(days.allPeriods & ~periods));
    const filledTo = (level: number): number => sum(room.map((open) => Math.min(open, level)));
    const load = periodsOf(problem, sessions);
    const most = range(problem.periods).find((level) => filledTo(level) >= load) ?? problem.periods;
    const least = filledTo(most) === load ? most : most - 1;
    return [
      days.daily(days.load, 'atMost', most),
      days.daily(days.load, 'atLeast', (_, day) => Math.min(least, room[day])),
    ];
  },
};

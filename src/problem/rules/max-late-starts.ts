import { range } from '../../common/collections';
import { msg } from '../../language/message';
import { periodsIn } from '../time';
import type { LimitRule } from './rule';
import { startsLate } from './sentences';

export const maxLateStarts: LimitRule = {
  title: msg('Most late starts a week'),
  explain: (facts) =>
    facts.daily
      ? startsLate(facts)
      : msg(
          '{who} starts late on {value, plural, one {# day} other {# days}}, but may do so on at most {bound}',
          facts,
        ),
  compile(days, value, _, given) {
    const { blocked } = days.problem.resources[days.resource];
    const windows = given.windows?.map((masks, day) => masks.flatMap((mask) => mask & ~blocked[day] || []));
    // Even a late day begins in its second open period.
    const latest = (open: number): number => periodsIn(open).slice(0, 2).at(-1) ?? 0;
    const starts = windows
      ? range(Math.max(...windows.map(({ length }) => length))).map((index) => ({
          ...days.daily({ of: 'start' }, 'atMost', (_, day) => latest(windows[day][index] ?? 0)),
          windows: windows.map((masks) => masks.slice(index, index + 1)),
        }))
      : [days.daily({ of: 'start' }, 'atMost', latest)];
    return [...starts, { ...days.weekly({ of: 'lateStart' }, 'atMost', value), ...(windows && { windows }) }];
  },
};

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
  compile: (days, value) => [
    // Even a late day begins in its second open period.
    days.daily({ of: 'start' }, 'atMost', (open) => periodsIn(open).slice(0, 2).at(-1) ?? 0),
    days.weekly({ of: 'lateStart' }, 'atMost', value),
  ],
};

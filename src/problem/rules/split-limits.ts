import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';

export const splitLimits: RelaxableRule = {
  code: 'R-05',
  title: msg('A split keeps its limits'),
  unit: 'Each session or day beyond a split’s limits.',
  explain: (facts) =>
    facts.daily
      ? msg('the split {who} has {value} sessions {when}, but may have at most {bound}', facts)
      : msg(
          'the split {who} meets on {value, plural, one {# day} other {# days}}, but may meet on at most {bound}',
          facts,
        ),
  forLesson: ({ split }, sessions) =>
    split && [
      sessions.length > split.maxPerDay && {
        kind: 'spread',
        count: 'meetingsPerDay',
        sessions,
        bound: split.maxPerDay,
      },
      split.maxDays !== undefined && { kind: 'spread', count: 'daysUsed', sessions, bound: split.maxDays },
    ],
};

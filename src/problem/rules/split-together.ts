import { msg } from '../../language/message';
import { type RelaxableRule, telling } from './rule';

export const splitTogether: RelaxableRule = {
  code: 'R-05',
  title: msg('A split’s sessions share a day'),
  unit: 'Each day on which a split has too few sessions.',
  explain: telling(
    'the split {who} has {value, plural, one {# session} other {# sessions}} {when}, but needs {bound} on each day that it meets',
  ),
  forLesson: ({ split }, sessions) =>
    split?.together && { kind: 'spread', count: 'fullDays', sessions, bound: split.maxPerDay },
};

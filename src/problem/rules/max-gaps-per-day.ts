import { msg } from '../../language/message';
import type { LimitRule } from './rule';

export const maxGapsPerDay: LimitRule = {
  title: msg('Most gaps a day'),
  explain: (facts) =>
    msg(
      '{who} has {value, plural, one {# gap} other {# gaps}} {when}, but may have at most {bound} a day',
      facts,
    ),
  compile: (days, value) => days.daily(days.gaps, 'atMost', value),
};

import { msg } from '../../language/message';
import type { LimitRule } from './rule';

export const periodsPerWholeDay: LimitRule = {
  title: msg('Periods in a morning and its afternoon'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg(
          '{who} has {value, plural, one {# period} other {# periods}} {when} and its afternoon, but needs at least {bound}',
          facts,
        )
      : msg(
          '{who} has {value, plural, one {# period} other {# periods}} {when} and its afternoon, but may have at most {bound}',
          facts,
        ),
  compile: (days, value, _, { least }) => days.wholeDays('day', 'load', value, least),
};

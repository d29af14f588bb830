import { msg } from '../../language/message';
import type { LimitRule } from './rule';

export const wholeDaysPerWeek: LimitRule = {
  title: msg('Days with lessons in the morning or the afternoon'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg(
          '{who} has lessons on {value, plural, one {# whole day} other {# whole days}}, but needs at least {bound}',
          facts,
        )
      : msg(
          '{who} has lessons on {value, plural, one {# whole day} other {# whole days}}, but may have at most {bound}',
          facts,
        ),
  compile: (days, value, _, { least }) => days.wholeDays('week', 'used', value, least),
};

import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxWholeDayGapsPerWeek: LimitRule = {
  title: msg('Most gaps a week, from mornings into afternoons'),
  explain: telling(
    '{who} has {value, plural, one {# gap} other {# gaps}} in the whole days of the week, but may have at most {bound}',
  ),
  compile: (days, value) => days.wholeDays('week', 'gaps', value),
};

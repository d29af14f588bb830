import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxGapsPerWholeDay: LimitRule = {
  title: msg('Most gaps in a morning and its afternoon'),
  explain: telling(
    '{who} has {value, plural, one {# gap} other {# gaps}} {when} and its afternoon, but may have at most {bound}',
  ),
  compile: (days, value) => days.wholeDays('day', 'gaps', value),
};

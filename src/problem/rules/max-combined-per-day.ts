import { msg } from '../../language/message';
import { addStandIns } from '../compile/attendance';
import { type RuleOnSessions, telling } from './rule';

export const maxCombinedPerDay: RuleOnSessions<'value'> = {
  title: msg('Most periods of some sessions a day'),
  explain: telling(
    '{who} has {value, plural, one {# period} other {# periods}} of {sessions}, but may have at most {bound} a day',
  ),
  compile: (sessions, { value }, problem) =>
    addStandIns(problem, sessions).map((days) => days.daily(days.load, 'atMost', value)),
};

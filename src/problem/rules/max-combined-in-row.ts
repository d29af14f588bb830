import { msg } from '../../language/message';
import { addStandIns } from '../compile/attendance';
import { type RuleOnSessions, telling } from './rule';

export const maxCombinedInRow: RuleOnSessions<'value'> = {
  title: msg('Most periods of some sessions in a row'),
  explain: telling(
    '{who} has {value, plural, one {# period} other {# periods}} in a row of {sessions}, but may have at most {bound}',
  ),
  compile: (sessions, { value }, problem) =>
    addStandIns(problem, sessions).map((days) => days.daily({ of: 'run' }, 'atMost', value)),
};

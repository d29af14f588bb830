import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const minPeriodsApart: RuleOnSessions<'value'> = {
  title: msg('Least periods between sessions'),
  explain: telling(
    'the sessions {sessions} need at least {bound, plural, one {# period} other {# periods}} between them',
  ),
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'periodsApart', sessions, bound: value }),
};

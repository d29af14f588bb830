import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const minDaysApart: RuleOnSessions<'value'> = {
  title: msg('Least days between sessions'),
  explain: (facts) =>
    msg(
      'the sessions {sessions} must be {bound, plural, =1 {on different days} other {at least # days apart}}',
      facts,
    ),
  takes: 'value',
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'daysApart', sessions, bound: value }),
};

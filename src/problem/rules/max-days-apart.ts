import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const maxDaysApart: RuleOnSessions<'value'> = {
  title: msg('Most days between sessions'),
  explain: telling(
    'the sessions {sessions} must be at most {bound, plural, one {# day} other {# days}} apart',
  ),
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'daysWithin', sessions, bound: value }),
};

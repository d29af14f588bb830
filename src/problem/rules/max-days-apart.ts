import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const maxDaysApart: RuleOnSessions<'value'> = {
  title: msg('Most days between sessions'),
  explain: (facts) =>
    msg('the sessions {sessions} must be at most {bound, plural, one {# day} other {# days}} apart', facts),
  takes: 'value',
  compile: (sessions, { value }) => ({ kind: 'pairs', relation: 'daysWithin', sessions, bound: value }),
};

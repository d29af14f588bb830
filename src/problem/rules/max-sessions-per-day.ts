import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const maxSessionsPerDay: RuleOnSessions<'value'> = {
  title: msg('Most sessions a day'),
  explain: (facts) => msg('at most {bound} of the sessions {sessions} may share a day', facts),
  takes: 'value',
  compile: (sessions, { value }) => ({ kind: 'spread', count: 'meetingsPerDay', sessions, bound: value }),
};

import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const maxSessionsPerDay: RuleOnSessions<'value'> = {
  title: msg('Most sessions a day'),
  explain: telling('at most {bound} of the sessions {sessions} may share a day'),
  compile: (sessions, { value }) => ({ kind: 'spread', count: 'meetingsPerDay', sessions, bound: value }),
};

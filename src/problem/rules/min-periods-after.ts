import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const minPeriodsAfter: RuleOnSessions<'value'> = {
  title: msg('Least periods after the first lesson'),
  explain: telling(
    'the sessions {sessions} need at least {bound, plural, one {# period} other {# periods}} between them in this order',
  ),
  compile: (sessions, { value, first }) =>
    first.flatMap((earlier) =>
      sessions.map(
        (later) =>
          !first.includes(later) && {
            kind: 'pairs',
            relation: 'periodsAfter',
            sessions: [earlier, later],
            bound: value,
          },
      ),
    ),
};

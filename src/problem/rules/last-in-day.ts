import { msg } from '../../language/message';
import { attendance } from '../compile/attendance';
import type { RuleOnSessions } from './rule';

export const lastInDay: RuleOnSessions = {
  title: msg('Last in the pupils’ day'),
  explain: (facts) => msg('the session {sessions} is not the last in the day of {who}', facts),
  compile: (sessions, _, problem) =>
    attendance(problem, sessions).map(
      ([resource, attended]) =>
        problem.resources[resource].kind === 'class' && {
          kind: 'edge',
          side: 'last',
          resource,
          sessions: attended,
        },
    ),
};

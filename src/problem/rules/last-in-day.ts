import { msg } from '../../language/message';
import { attendance } from '../compile/attendance';
import { type RuleOnSessions, telling } from './rule';

export const lastInDay: RuleOnSessions = {
  title: msg('Last in the pupils’ day'),
  explain: telling('the session {sessions} is not the last in the day of {who}'),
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

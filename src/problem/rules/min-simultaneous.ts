import { msg } from '../../language/message';
import { eachAlone } from '../time';
import { type RuleOnSessions, telling } from './rule';

export const minSimultaneous: RuleOnSessions<'valueInSlots'> = {
  title: msg('Least sessions at the same time, if any'),
  explain: telling('{value} of the sessions {sessions} meet {when}, but none or at least {bound} must'),
  compile: (sessions, { slots, value }) => ({
    kind: 'presence',
    count: 'periods',
    sessions,
    windows: eachAlone(slots),
    least: value,
    most: Math.max(value, sessions.length),
    exceptEmpty: true,
  }),
};

import { msg } from '../../language/message';
import { eachAlone } from '../time';
import { type RuleOnSessions, telling } from './rule';

export const maxSimultaneous: RuleOnSessions<'valueInSlots'> = {
  title: msg('Most sessions at the same time'),
  explain: telling('{value} of the sessions {sessions} meet {when}, but at most {bound} may'),
  compile: (sessions, { slots, value }) => ({
    kind: 'presence',
    count: 'periods',
    sessions,
    windows: eachAlone(slots),
    least: 0,
    most: value,
  }),
};

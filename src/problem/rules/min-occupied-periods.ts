import { msg } from '../../language/message';
import { timesIn } from '../time';
import { type RuleOnSessions, telling } from './rule';

export const minOccupiedPeriods: RuleOnSessions<'valueInSlots'> = {
  title: msg('Least periods that sessions take of some'),
  explain: telling(
    'the sessions {sessions} take {value} of the chosen periods, but must take at least {bound}',
  ),
  compile: (sessions, { slots, value }) => ({
    kind: 'presence',
    count: 'usedPeriods',
    sessions,
    windows: [slots],
    least: value,
    most: Math.max(value, timesIn(slots).length),
  }),
};

import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const maxOccupiedPeriods: RuleOnSessions<'valueInSlots'> = {
  title: msg('Most periods that sessions take of some'),
  explain: telling(
    'the sessions {sessions} take {value} of the chosen periods, but may take at most {bound}',
  ),
  compile: (sessions, { slots, value }) => ({
    kind: 'presence',
    count: 'usedPeriods',
    sessions,
    windows: [slots],
    least: 0,
    most: value,
  }),
};

import { msg } from '../../language/message';
import { covered, dayOf, timesIn } from '../time';
import { type RuleOnSessions, telling } from './rule';

export const maxSimultaneous: RuleOnSessions<'valueInSlots'> = {
  title: msg('Most sessions at the same time'),
  takes: 'valueInSlots',
  explain: telling('{value} of the sessions {sessions} meet {when}, but at most {bound} may'),
  compile: (sessions, { slots, value }) => ({
    kind: 'presence',
    count: 'periods',
    sessions,
    windows: timesIn(slots).map((time) =>
      slots.map((_, day) => (day === dayOf(time) ? covered(time, 1) : 0)),
    ),
    least: 0,
    most: value,
  }),
};

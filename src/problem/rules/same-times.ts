import { msg } from '../../language/message';
import { covered } from '../time';
import { type RuleOnSessions, telling } from './rule';

export const sameTimes: RuleOnSessions = {
  title: msg('Lessons meet in the same periods'),
  explain: telling(
    'in {value, plural, one {# period} other {# periods}}, only some of the lessons meet: {sessions}',
  ),
  compile: (sessions, _, { closed, periods }) => ({
    kind: 'presence',
    count: 'partedPeriods',
    sessions: sessions.toSorted((a, b) => a - b),
    windows: [closed.map(() => covered(0, periods))],
    least: 0,
    most: 0,
  }),
};

import { msg } from '../../language/message';
import { groupBy } from '../../common/collections';
import { partyOf } from '../presence';
import { covered } from '../time';
import { type RuleOnSessions, telling } from './rule';

export const oneSubjectAtATime: RuleOnSessions = {
  title: msg('One subject at a time'),
  explain: telling(
    'in {value, plural, one {# period} other {# periods}}, sessions of different subjects meet: {sessions}',
  ),
  compile: (sessions, _, problem) => ({
    kind: 'presence',
    count: 'mixedPeriods',
    sessions: [
      ...groupBy(sessions, (session) => partyOf('mixedPeriods', problem.sessions[session])).values(),
    ].flat(),
    windows: [problem.closed.map(() => covered(0, problem.periods))],
    least: 0,
    most: 0,
  }),
};

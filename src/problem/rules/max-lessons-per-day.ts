import { msg } from '../../language/message';
import { type RuleOnSessions, telling } from './rule';

export const maxLessonsPerDay: RuleOnSessions<'value'> = {
  title: msg('Most different lessons a day'),
  explain: telling(
    'the sessions {sessions} are of {value, plural, one {# lesson} other {# lessons}}, but at most {bound} may share a day',
  ),
  compile: (named, { value }, problem) => {
    const sessions = named.toSorted((a, b) => a - b);
    const meetings = sessions.map((session) => session - problem.sessions[session].number + 1);
    return { kind: 'spread', count: 'meetingsPerDay', sessions, meetings, bound: value };
  },
};

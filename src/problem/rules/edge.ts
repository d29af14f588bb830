import { msg } from '../../language/message';
import { type RelaxableRule, telling } from './rule';

export const edge: RelaxableRule = {
  code: 'R-06',
  title: msg('An edge session opens or closes the day'),
  unit: 'Each edge session and class for which it lies inside the day.',
  explain: telling('the edge session {sessions} is neither first nor last in the day of {who}'),
  forClass(_, { problem, resource }) {
    const sessions = problem.resources[resource].sessions.filter(
      (session) => problem.sessions[session].lesson.edge,
    );
    return sessions.length > 0 && { kind: 'edge', side: 'either', resource, sessions };
  },
};

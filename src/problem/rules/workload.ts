import { msg } from '../../language/message';
import { workloadShare } from '../../school/plain/lessons';
import type { LimitRule } from './rule';

export const workload: LimitRule = {
  title: msg('Workload'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg('{who} has a workload of {value}, but needs at least {bound}', facts)
      : msg('{who} has a workload of {value}, but may have at most {bound}', facts),
  compile({ problem, busy }, most, _, { least }) {
    const { assignable, sessions } = problem.resources[busy];
    const loads = sessions.map((session) => {
      const { lesson, length } = problem.sessions[session];
      return workloadShare(lesson, length);
    });
    return (
      assignable !== undefined && {
        kind: 'workload',
        resource: busy,
        assignable,
        sessions,
        loads,
        least,
        most,
      }
    );
  },
};

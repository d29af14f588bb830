import { msg } from '../../language/message';
import type { LimitRule } from './rule';

export const windowsPerWeek: LimitRule = {
  title: msg('Chosen times with lessons in a week'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg('{who} has lessons in {value} of the chosen times, but needs at least {bound}', facts)
      : msg('{who} has lessons in {value} of the chosen times, but may have at most {bound}', facts),
  compile: (days, _, __, given) => days.between('week', { of: 'taughtDay' }, given),
};

import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooLittleRest } from './sentences';

export const minRestBetweenWeeks: LimitRule = {
  title: msg('Least periods of rest between weeks'),
  explain: tooLittleRest,
  compile: ({ busy, problem }, value) => ({
    kind: 'rest',
    resource: busy,
    days: [problem.days - 1],
    bound: value,
  }),
};

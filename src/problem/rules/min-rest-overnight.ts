import { range } from '../../common/collections';
import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooLittleRest } from './sentences';

export const minRestOvernight: LimitRule = {
  title: msg('Least periods of rest overnight'),
  explain: tooLittleRest,
  compile: ({ busy, problem }, value) => ({
    kind: 'rest',
    resource: busy,
    days: range(problem.days - 1),
    bound: value,
  }),
};

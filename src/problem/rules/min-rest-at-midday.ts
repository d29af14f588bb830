import { msg } from '../../language/message';
import { morningsOf } from '../whole-days';
import type { LimitRule } from './rule';
import { tooLittleRest } from './sentences';

export const minRestAtMidday: LimitRule = {
  title: msg('Least periods of rest between a morning and its afternoon'),
  explain: tooLittleRest,
  compile: ({ busy, problem }, value) => ({
    kind: 'rest',
    resource: busy,
    days: morningsOf(problem.days - 1),
    bound: value,
  }),
};

import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { wrongLoad } from './sentences';

export const periodsPerWindow: LimitRule = {
  title: msg('Periods in each chosen time with lessons'),
  explain: wrongLoad,
  compile: (days, _, __, given) =>
    days.between('day', days.load, given).map((pattern) => ({ ...pattern, exceptEmptyDays: true })),
};

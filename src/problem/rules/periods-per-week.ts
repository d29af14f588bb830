import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { wrongLoad } from './sentences';

export const periodsPerWeek: LimitRule = {
  title: msg('Periods a week in chosen times'),
  explain: wrongLoad,
  compile: (days, _, __, given) =>
    days.between('week', days.load, given).map((pattern) => ({ ...pattern, exceptEmptyDays: true })),
};

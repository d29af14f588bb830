import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { dayTooShort } from './sentences';

export const minPeriodsPerDay: LimitRule = {
  title: msg('Least periods on a day with lessons'),
  explain: dayTooShort,
  compile: (days, value) => ({ ...days.daily(days.load, 'atLeast', value), exceptEmptyDays: true }),
};

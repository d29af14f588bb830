import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { dayTooLong } from './sentences';

export const maxPeriodsPerDay: LimitRule = {
  title: msg('Most periods a day'),
  explain: dayTooLong,
  compile: (days, value, periods) => days.daily({ of: 'load', periods }, 'atMost', value),
};

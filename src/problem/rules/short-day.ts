import { msg } from '../../language/message';
import { countPeriods } from '../time';
import type { RelaxableRule } from './rule';
import { dayTooShort } from './sentences';

export const shortDay: RelaxableRule = {
  code: 'Z-01',
  title: msg('A class’s shortest day'),
  unit: 'Each period by which a class’s day is too short.',
  explain: dayTooShort,
  forClass: ({ minDayLength = 0 }, days) =>
    minDayLength > 0 &&
    days.daily(days.load, 'atLeast', (open) => Math.min(minDayLength, countPeriods(open))),
};

import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';
import { dayTooLong } from './sentences';

export const longDay: RelaxableRule = {
  code: 'Z-01',
  title: msg('A class’s longest day'),
  unit: 'Each period by which a class’s day is too long.',
  explain: dayTooLong,
  forClass: ({ maxDayLength: most }, days) => most !== undefined && days.daily(days.load, 'atMost', most),
};

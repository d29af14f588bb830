import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';
import { dayTooLong } from './sentences';

export const teacherDayLoad: RelaxableRule = {
  title: msg('A teacher’s most periods a day'),
  unit: 'Each period by which a teacher’s day is too long.',
  explain: dayTooLong,
  forTeacher: ({ maxPeriodsPerDay: most }, days) =>
    most !== undefined && days.daily(days.load, 'atMost', most),
};

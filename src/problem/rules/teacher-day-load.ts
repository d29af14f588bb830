import { msg } from '../../language/message';
import type { SchoolRule } from './rule';
import { dayTooLong } from './sentences';

export const teacherDayLoad: SchoolRule = {
  title: msg('A teacher’s most periods a day'),
  explain: dayTooLong,
  forTeacher: ({ maxPeriodsPerDay: most }, days) =>
    most !== undefined && days.daily(days.load, 'atMost', most),
};

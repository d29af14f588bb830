import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const teacherDays: SchoolRule = {
  title: msg('Teachers’ working days'),
  explain: telling('{who} has to come in {when}'),
  forTeacher: (_, days, { weights }) =>
    Boolean(weights.teacherDays) && days.daily({ of: 'used', periods: days.allPeriods }, 'atMost', 0),
};

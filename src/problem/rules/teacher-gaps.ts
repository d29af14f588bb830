import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const teacherGaps: SchoolRule = {
  code: 'Z-06',
  title: msg('Teacher gaps'),
  explain: telling('{who} has {value, plural, one {# gap} other {# gaps}} {when}, standby included'),
  forTeacher: (_, days) => days.daily(days.gaps, 'atMost', 0),
};

import { msg } from '../../language/message';
import type { SchoolRule } from './rule';

export const teacherGaps: SchoolRule = {
  code: 'Z-06',
  title: msg('Teacher gaps'),
  explain: (facts) =>
    msg('{who} has {value, plural, one {# gap} other {# gaps}} {when}, standby included', facts),
  forTeacher: (_, days) => days.daily(days.gaps, 'atMost', 0),
};

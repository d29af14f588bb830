import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const oncePerDayLimit: SchoolRule = {
  code: 'Z-12',
  title: msg('Most meetings of a subject in a day'),
  explain: telling(
    '{who} has {family} {value} times {when}, but may have it at most {bound, plural, one {# time} other {# times}}: {sessions}',
  ),
  forClass: (_, days, { rules, relax }) =>
    rules.oncePerDay && relax.oncePerDay !== undefined && days.meetingsPerFamily(rules.maxSameSubjectPerDay),
};

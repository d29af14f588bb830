import { msg } from '../../language/message';
import type { SchoolRule } from './rule';

export const oncePerDayLimit: SchoolRule = {
  code: 'Z-12',
  title: msg('Most meetings of a subject in a day'),
  explain: (facts) =>
    msg(
      '{who} has {family} {value} times {when}, but may have it at most {bound, plural, one {# time} other {# times}}: {sessions}',
      facts,
    ),
  forClass: (_, days, { rules, relax }) =>
    rules.oncePerDay && relax.oncePerDay !== undefined && days.meetingsPerFamily(rules.maxSameSubjectPerDay),
};

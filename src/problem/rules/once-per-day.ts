import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';

export const oncePerDay: RelaxableRule = {
  code: 'R-05',
  title: msg('A class meets a subject once a day'),
  unit: 'Each extra meeting of a subject in a day.',
  explain: (facts) => msg('{who} has {family} {value} times {when}: {sessions}', facts),
  forClass: (_, days, { rules }) => rules.oncePerDay && days.meetingsPerFamily(1),
};

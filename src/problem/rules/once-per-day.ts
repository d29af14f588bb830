import { msg } from '../../language/message';
import { type RelaxableRule, telling } from './rule';

export const oncePerDay: RelaxableRule = {
  code: 'R-05',
  title: msg('A class meets a subject once a day'),
  unit: 'Each extra meeting of a subject in a day.',
  explain: telling('{who} has {family} {value} times {when}: {sessions}'),
  forClass: (_, days, { rules }) => rules.oncePerDay && days.meetingsPerFamily(1),
};

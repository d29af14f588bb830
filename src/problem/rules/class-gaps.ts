import { msg } from '../../language/message';
import { type RelaxableRule, telling } from './rule';

export const classGaps: RelaxableRule = {
  code: 'R-04',
  title: msg('A class has no gaps'),
  unit: 'Each gap of a class.',
  explain: telling('{who} has a gap {when}'),
  forClass: (_, days, { rules }) => rules.noClassGaps && days.daily(days.gaps, 'atMost', 0),
};

import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const classGaps: SchoolRule = {
  code: 'R-04',
  title: msg('A class has no gaps'),
  explain: telling('{who} has a gap {when}'),
  forClass: (_, days, { rules }) => rules.noClassGaps && days.daily(days.gaps, 'atMost', 0),
};

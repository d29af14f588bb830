import { msg } from '../../language/message';
import type { SchoolRule } from './rule';

export const classGaps: SchoolRule = {
  code: 'R-04',
  title: msg('A class has no gaps'),
  explain: (facts) => msg('{who} has a gap {when}', facts),
  forClass: (_, days, { rules }) => rules.noClassGaps && days.daily(days.gaps, 'atMost', 0),
};

import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const pupilGaps: SchoolRule = {
  title: msg('Pupil gaps'),
  explain: telling('{who} has {value, plural, one {# gap} other {# gaps}} {when}'),
  forPupils: (days, { weights }) => Boolean(weights.pupilGaps) && days.daily(days.gaps, 'atMost', 0),
};

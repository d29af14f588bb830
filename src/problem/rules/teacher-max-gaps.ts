import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';
import { tooManyGaps } from './sentences';

export const teacherMaxGaps: RelaxableRule = {
  code: 'Z-06',
  title: msg('A teacher’s most gaps a week'),
  unit: 'Each gap beyond a teacher’s `maxGaps`.',
  explain: tooManyGaps,
  forTeacher: ({ maxGaps }, days) => maxGaps !== undefined && days.weekly(days.gaps, 'atMost', maxGaps),
};

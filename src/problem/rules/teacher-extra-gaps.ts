import { msg } from '../../language/message';
import type { SchoolRule } from './rule';
import { tooManyGaps } from './sentences';

export const teacherExtraGaps: SchoolRule = {
  code: 'Z-06',
  title: msg('A teacher’s most extra gaps'),
  explain: tooManyGaps,
  forTeacher: ({ maxGaps, maxExtraGaps }, days, { relax }) =>
    relax.teacherMaxGaps !== undefined &&
    maxGaps !== undefined &&
    maxExtraGaps !== undefined &&
    days.weekly(days.gaps, 'atMost', maxGaps + maxExtraGaps),
};

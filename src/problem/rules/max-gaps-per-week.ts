import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooManyGaps } from './sentences';

export const maxGapsPerWeek: LimitRule = {
  title: msg('Most gaps a week'),
  explain: tooManyGaps,
  compile: (days, value) => days.weekly(days.gaps, 'atMost', value),
};

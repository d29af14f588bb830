import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooManyBuildingChanges } from './sentences';

export const maxBuildingChangesPerWeek: LimitRule = {
  title: msg('Most building changes a week'),
  explain: tooManyBuildingChanges,
  compile: (days, value) => days.changes('building', 'week', value),
};

import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooManyBuildingChanges } from './sentences';

export const maxBuildingChangesPerDay: LimitRule = {
  title: msg('Most building changes a day'),
  explain: tooManyBuildingChanges,
  compile: (days, value) => days.changes('building', 'day', value),
};

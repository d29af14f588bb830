import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { hurriedChange } from './sentences';

export const minPeriodsToChangeBuilding: LimitRule = {
  title: msg('Least periods to change building'),
  explain: hurriedChange,
  compile: (days, value) => days.changes('building', 'day', 0, value),
};

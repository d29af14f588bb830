import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { hurriedChange } from './sentences';

export const minPeriodsToChangeRoom: LimitRule = {
  title: msg('Least periods to change room'),
  explain: hurriedChange,
  compile: (days, value) => days.changes('room', 'day', 0, value),
};

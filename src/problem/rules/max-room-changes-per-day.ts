import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooManyRoomChanges } from './sentences';

export const maxRoomChangesPerDay: LimitRule = {
  title: msg('Most room changes a day'),
  explain: tooManyRoomChanges,
  compile: (days, value) => days.changes('room', 'day', value),
};

import { msg } from '../../language/message';
import type { LimitRule } from './rule';
import { tooManyRoomChanges } from './sentences';

export const maxRoomChangesPerWeek: LimitRule = {
  title: msg('Most room changes a week'),
  explain: tooManyRoomChanges,
  compile: (days, value) => days.changes('room', 'week', value),
};

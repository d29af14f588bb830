import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxRoomChangesPerWholeDay: LimitRule = {
  title: msg('Most room changes in a morning and its afternoon'),
  explain: telling(
    '{who} changes room {value, plural, one {once} other {# times}} {when} and its afternoon, but may do so at most {bound, plural, one {once} other {# times}}',
  ),
  compile: (days, value) => days.changes('room', 'wholeDay', value),
};

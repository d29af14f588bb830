import { msg } from '../../language/message';
import { type LimitRule, telling } from './rule';

export const maxRoomChangesPerDay: LimitRule = {
  title: msg('Most room changes a day'),
  explain: telling(
    '{who} changes room {value, plural, one {once} other {# times}} {when}, but may do so at most {bound, plural, one {once} other {# times}}',
  ),
  compile: ({ resource }, value) => ({ kind: 'roomChanges', resource, bound: value }),
};

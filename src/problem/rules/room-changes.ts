import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

/** A change after a free period is no hurry, and does not count. */
export const roomChanges: SchoolRule = {
  title: msg('Classes’ room changes'),
  explain: telling('{who} changes room {value, plural, one {once} other {# times}} {when}'),
  forClass(_, days, { weights }) {
    if (!weights.roomChanges) return false;
    const { sessions, resources } = days.problem;
    const hasRooms = resources[days.resource].sessions.some((session) => sessions[session].needs.length > 0);
    return hasRooms && days.perClass(days.changes('room', 'day', 0, 1));
  },
};

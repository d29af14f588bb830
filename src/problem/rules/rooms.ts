import { msg } from '../../language/message';
import type { SchoolRule } from './rule';

/** The evaluator and every method keep this rule by themselves, so it compiles to nothing. */
export const rooms: SchoolRule = {
  code: 'R-02',
  title: msg('A session has the rooms it needs'),
  explain: (facts) =>
    facts.lacksTeacher
      ? msg('the session {sessions} needs a teacher from each of its choices, but has {teachers}', facts)
      : msg('the session {sessions} needs {wantedRooms}, but has {rooms}', facts),
};

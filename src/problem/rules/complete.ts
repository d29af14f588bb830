import { msg } from '../../language/message';
import type { SchoolRule } from './rule';

/** The evaluator and every method keep this rule by themselves, so it compiles to nothing. */
export const complete: SchoolRule = {
  code: 'R-01',
  title: msg('Every session is placed'),
  explain: (facts) =>
    facts.value > 0
      ? msg('the session {sessions} is one too many for its lesson', facts)
      : msg('there is no place in the timetable for {sessions}', facts),
};

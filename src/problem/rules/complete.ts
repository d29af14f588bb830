import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

/** The evaluator and every method keep this rule by themselves, so it compiles to nothing. */
export const complete: SchoolRule = {
  code: 'R-01',
  title: msg('Every session is placed'),
  explain: telling('there is no place in the timetable for {sessions}'),
};

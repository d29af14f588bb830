import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

/** The evaluator and every method keep this rule by themselves, so it compiles to nothing. */
export const clash: SchoolRule = {
  code: 'R-02',
  title: msg('No one is in two places at once'),
  explain: telling('{who} is needed more than once {when}: for {uses}'),
};

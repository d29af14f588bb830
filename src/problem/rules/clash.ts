import { msg } from '../../language/message';
import type { SchoolRule } from './rule';

/** The evaluator and every method keep this rule by themselves, so it compiles to nothing. */
export const clash: SchoolRule = {
  code: 'R-02',
  title: msg('No one is in two places at once'),
  explain: (facts) => msg('{who} is needed more than once {when}: for {uses}', facts),
};

import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import { type RelaxableRule, telling } from './rule';

export const doubleAcrossBreak: RelaxableRule = {
  title: msg('A double does not span a long break'),
  unit: 'Each double that spans a long break.',
  explain: telling('the double {sessions} spans a long break'),
  forSession: ({ length }, session, { school: { rules, week }, longBreaks }) =>
    rules.keepDoublesWhole &&
    length === 2 &&
    longBreaks !== 0 &&
    avoiding(
      session,
      week.days.map(() => longBreaks),
    ),
};

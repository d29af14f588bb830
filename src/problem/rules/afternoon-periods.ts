import { msg } from '../../language/message';
import { afternoonPeriodsOf, periodZeroOf } from '../grid';
import { type SchoolRule, telling } from './rule';

/** A period 0 is as unwelcome as one in the afternoon. */
export const afternoonPeriods: SchoolRule = {
  title: msg('Classes’ periods outside the morning'),
  explain: telling('{who} has {value, plural, one {# period} other {# periods}} outside the morning {when}'),
  forClass(_, days, { week, weights }) {
    const periods = afternoonPeriodsOf(week) | periodZeroOf(week);
    if (!weights.afternoonPeriods || periods === 0) return false;
    return days.perClass(days.daily({ of: 'load', periods }, 'atMost', 0));
  },
};

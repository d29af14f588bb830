import { msg } from '../../language/message';
import { afternoonPeriodsOf } from '../grid';
import { type SchoolRule, telling } from './rule';

export const afternoonDays: SchoolRule = {
  title: msg('Classes’ afternoons'),
  explain: telling('{who} has afternoon lessons {when}'),
  forClass(_, days, { week, weights }) {
    const periods = afternoonPeriodsOf(week);
    if (!weights.afternoonDays || periods === 0) return false;
    return days.perClass(days.daily({ of: 'used', periods }, 'atMost', 0));
  },
};

import { msg } from '../../language/message';
import type { School } from '../../school/school';
import { type Days } from '../compile/days';
import type { Demands } from '../compile/demands';
import { countPeriods } from '../time';
import { type SchoolRule, telling } from './rule';

export const missedLunch: SchoolRule = {
  title: msg('Days without lunch'),
  explain: telling('{who} has no time for lunch {when}'),
  forTeacher: timeForLunch,
  forClass: timeForLunch,
};

function timeForLunch(_: unknown, days: Days, { weights }: School): Demands {
  const { lunch, limits } = days;
  if (!weights.missedLunch || !lunch || limits.some(({ rule }) => rule === 'lunchBreak')) return false;
  // Where every day has a lunch, a plain count says the same and takes the models no variable.
  return lunch.leastLoad === undefined
    ? days.daily({ of: 'busy', periods: lunch.periods }, 'atMost', countPeriods(lunch.periods) - 1)
    : days.daily({ of: 'missedLunch', lunch }, 'atMost', 0);
}

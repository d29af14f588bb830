import { msg } from '../../language/message';
import type { School } from '../../school/school';
import { type Days } from '../compile/days';
import type { Demands } from '../compile/demands';
import { maskOfInterval } from '../grid';
import { countPeriods } from '../time';
import { type SchoolRule, telling } from './rule';

export const missedLunch: SchoolRule = {
  title: msg('Days without lunch'),
  explain: telling('{who} has no time for lunch {when}'),
  forTeacher: lunchOf,
  forClass: lunchOf,
};

function lunchOf(_: unknown, days: Days, { week, weights }: School): Demands {
  if (!weights.missedLunch || !week.lunch || days.limits.some(({ rule }) => rule === 'lunchBreak'))
    return false;
  const periods = maskOfInterval(week.lunch);
  return days.daily({ of: 'busy', periods }, 'atMost', countPeriods(periods) - 1);
}

import { msg } from '../../language/message';
import { firstPeriod } from '../time';
import type { SchoolRule } from './rule';
import { startsLate } from './sentences';

export const latestStart: SchoolRule = {
  code: 'Z-02',
  title: msg('A class’s latest start'),
  explain: startsLate,
  forClass: ({ latestStart }, days, { rules }) =>
    rules.enforceLatestStart &&
    latestStart !== undefined &&
    days.daily({ of: 'start' }, 'atMost', (open) => Math.max(latestStart - 1, firstPeriod(open))),
};

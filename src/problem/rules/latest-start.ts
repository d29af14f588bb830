import { msg } from '../../language/message';
import { firstPeriod } from '../time';
import type { RelaxableRule } from './rule';
import { startsLate } from './sentences';

export const latestStart: RelaxableRule = {
  code: 'Z-02',
  title: msg('A class’s latest start'),
  unit: 'Each period by which a class’s day begins too late.',
  explain: startsLate,
  forClass: ({ latestStart }, days, { rules }) =>
    rules.enforceLatestStart &&
    latestStart !== undefined &&
    days.daily({ of: 'start' }, 'atMost', (open) => Math.max(latestStart - 1, firstPeriod(open))),
};

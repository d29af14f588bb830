import { msg } from '../../language/message';
import { timeOfSlot } from '../grid';
import type { SchoolRule } from './rule';
import { standbyShort } from './sentences';

export const standby: SchoolRule = {
  code: 'Z-10',
  title: msg('Missing standby'),
  explain: standbyShort,
  forSchool: ({ school }) =>
    school.standby.map((need) => ({
      kind: 'standby',
      time: timeOfSlot(school.week, need),
      wanted: need.wanted,
    })),
};

import { msg } from '../../language/message';
import { timeOfSlot } from '../grid';
import type { SchoolRule } from './rule';
import { standbyShort } from './sentences';

export const standbyMinimum: SchoolRule = {
  code: 'Z-10',
  title: msg('The least standby'),
  explain: standbyShort,
  forSchool: ({ school }) =>
    school.standby.map(
      ({ wanted, maxShortfall = wanted, ...slot }) =>
        wanted > maxShortfall && {
          kind: 'standby',
          time: timeOfSlot(school.week, slot),
          wanted: wanted - maxShortfall,
        },
    ),
};

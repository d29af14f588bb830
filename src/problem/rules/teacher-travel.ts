import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';
import { hurriedTravel } from './sentences';

export const teacherTravel: RelaxableRule = {
  code: 'R-09',
  title: msg('A teacher changes building in a long break'),
  unit: 'Each change of building by a teacher without a long break.',
  explain: hurriedTravel,
  forTeacher: (_, { resource }, { buildings, relax }) =>
    buildings.length > 1 && relax.teacherTravel !== 0 && { kind: 'travel', resource },
};

import { msg } from '../../language/message';
import type { RelaxableRule } from './rule';
import { hurriedTravel } from './sentences';

export const classTravel: RelaxableRule = {
  code: 'R-09',
  title: msg('A class changes building in a long break'),
  unit: 'Each change of building by a class without a long break.',
  explain: hurriedTravel,
  forClass: (_, { resource }, { buildings, relax }) =>
    buildings.length > 1 && relax.classTravel !== 0 && { kind: 'travel', resource },
};

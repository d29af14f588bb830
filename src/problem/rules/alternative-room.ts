import { msg } from '../../language/message';
import { eachServed } from '../compile/demands';
import type { RelaxableRule } from './rule';
import { wrongRoom } from './sentences';

/** While it is hard, the alternatives are not offered at all. */
export const alternativeRoom: RelaxableRule = {
  title: msg('A session has its own room, not an alternative'),
  unit: 'Each room with alternatives that a session asks for and does not get.',
  explain: wrongRoom,
  forSession: ({ needs }, session) =>
    eachServed(
      session,
      needs.flatMap(({ wanted, optional, isRelaxed }) =>
        wanted && (isRelaxed || !optional) ? [wanted] : [],
      ),
    ),
};

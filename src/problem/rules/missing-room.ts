import { msg } from '../../language/message';
import { eachServed } from '../compile/demands';
import type { RelaxableRule } from './rule';
import { lacksRoom } from './sentences';

/** While it is hard, the session’s room needs keep it, and a breach is one of `rooms`. */
export const missingRoom: RelaxableRule = {
  title: msg('No session goes without its room'),
  unit: 'Each room that a session lacks.',
  explain: lacksRoom,
  forSession: ({ needs }, session) =>
    eachServed(
      session,
      needs.filter(({ isRelaxed }) => isRelaxed).map(({ candidates }) => candidates),
    ),
};

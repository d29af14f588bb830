import { Arg, Int } from 'type-graphql';
import { Refusal } from '../../planning/refusal';
import { costing, HEAVY } from '../decorators';

/** The options of a root field: each reads the database. */
export function described(
  description: string,
  typical = 1,
  cost = HEAVY,
): { description: string; complexity: ReturnType<typeof costing> } {
  return { description, complexity: costing(typical, cost) };
}

/** For queries, which answer null for what does not exist. */
export async function orNull<Result>(read: () => Promise<Result>): Promise<Result | null> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Refusal && error.reasons[0].code === 'NOT_FOUND') return null;
    throw error;
  }
}

/** For a subscription to one of a school's streams. */
export const afterRevisionArgument = Arg('afterRevision', () => Int, {
  nullable: true,
  description: 'Replay what came after this. By default, only what is new.',
});

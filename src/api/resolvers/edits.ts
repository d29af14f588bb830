import { type ClassType, Int } from 'type-graphql';
import { msg } from '../../language/message';
import type { Edit } from '../../planning/edit/commit';
import { batch } from '../../planning/edit/entities';
import { redo, undo } from '../../planning/edit/undo';
import { type Argument, editOf, type EditOperation, inputOf, operation, resolverOf } from './edit-operation';
import { ENTITY_OPERATIONS } from './entity-operations';
import { TIMETABLE_OPERATIONS } from './timetable-operations';

const BATCHABLE = [...ENTITY_OPERATIONS, ...TIMETABLE_OPERATIONS];

const choices = BATCHABLE.map(({ name, description, arguments: fields }): [string, Argument] => {
  const input = inputOf(`${name}Edit`, `The arguments of \`${name}\`.`, fields);
  return [name, { type: () => input, description, optional: true }];
});
const EditInput = inputOf(
  'EditInput',
  'One edit of a batch. Set exactly one field.',
  Object.fromEntries(choices),
);

const WHOLE_SCHOOL_OPERATIONS: EditOperation[] = [
  operation<{ edits: Record<string, object | null>[] }>({
    name: 'schoolEdit',
    description: 'Applies several edits as one revision: all of them, or none.',
    arguments: { edits: { type: () => [EditInput], description: 'The edits, in order.' } },
    edit: ({ edits }, context) => {
      const steps = edits.map((entry): Edit => {
        const chosen = BATCHABLE.filter(({ name }) => entry[name]);
        if (chosen.length === 1) return editOf(chosen[0], entry[chosen[0].name] ?? {}, context);
        return (pending) => {
          throw pending.refuse(
            'INVALID',
            msg('An edit sets exactly one field, not {count}.', { count: chosen.length }),
            chosen.at(1)?.name,
          );
        };
      });
      return batch(steps, context.planning.limits.editsPerBatch);
    },
  }),
  operation<{ revision?: number }>({
    name: 'changeUndo',
    description: 'Takes back one of the caller’s own changes, unless someone has since built on it.',
    arguments: {
      revision: {
        type: () => Int,
        optional: true,
        description: 'Which. By default the latest that still stands.',
      },
    },
    edit: ({ revision }, { actor }) => undo(actor, revision),
  }),
  operation<object>({
    name: 'changeRedo',
    description: 'Does again what the caller has last undone, unless they have edited since.',
    arguments: {},
    edit: (_, { actor }) => redo(actor),
  }),
];

export const EDIT_RESOLVERS: ClassType[] = [...BATCHABLE, ...WHOLE_SCHOOL_OPERATIONS].map(resolverOf);

import { Arg, Args, ArgsType, type ClassType, Ctx, Field, ID, Mutation, Resolver } from 'type-graphql';
import { capitalised } from '../../language/say';
import type { SchoolList } from '../../school/entities';
import { commitEdit, type Edit, type Edited } from '../../planning/edit/commit';
import type { SchoolState } from '../../planning/school-state';
import type { Context, Optional } from '../context';
import { costing, HEAVY, Input, type TypeOf } from '../decorators';
import { lazily } from '../lazily';
import { SchoolGraph } from '../school-graph';
import { Change } from '../types/change';
import { answer, EditPayload } from '../types/payloads';
import { School } from '../types/school';

export interface Argument {
  type: TypeOf;
  description: string;
  optional?: boolean;
}

/** The payload's field for the entity that an operation is about. */
export interface EntityPayload {
  payload: ClassType;
  field: string;
  list: SchoolList;
}

/** A way to change a school. Each becomes a mutation, and most also a choice in `schoolEdit`. */
export interface EditOperation<Given = never> {
  name: string;
  description: string;
  arguments: Record<string, Argument>;
  entity?: EntityPayload;
  edit: (given: Given, context: Context) => Edit;
}

/** Ties an operation's arguments to the type that its `edit` expects. */
export function operation<Given>(
  edit: EditOperation<Given> & { arguments: Record<keyof Given, Argument> },
): EditOperation {
  return edit;
}

export const schoolIdArgument = Arg('schoolId', () => ID, { description: 'The school.' });
export const idempotencyKeyArgument = Arg('idempotencyKey', () => String, {
  nullable: true,
  description: 'A retry with the same key applies once, and gets the first answer’s `change`.',
});

export function editPayload({ change, state }: Edited): Omit<EditPayload, 'userErrors'> {
  return { change: new Change(change), school: new School(state) };
}

/** Null for an optional argument means the same as leaving it out. Inside an `input`, it clears a field. */
export function editOf(definition: EditOperation, given: object, context: Context): Edit {
  const present = Object.entries(given).filter(([, value]) => value !== null);
  return definition.edit(Object.fromEntries(present) as never, context);
}

/** A class with a field for each argument, to serve as a mutation's arguments or as an input. */
function argumentsClass(fields: Record<string, Argument>): ClassType {
  const target = class {};
  for (const [name, { type, description, optional }] of Object.entries(fields)) {
    Field(type, { description, nullable: optional })(target.prototype, name);
  }
  return target;
}

export function inputOf(name: string, description: string, fields: Record<string, Argument>): ClassType {
  const target = argumentsClass(fields);
  Input(description, capitalised(name))(target);
  return target;
}

export function resolverOf(definition: EditOperation): ClassType {
  const { name, description, entity } = definition;
  const argumentsType = argumentsClass(definition.arguments);
  ArgsType()(argumentsType);
  const entityIn = (state: SchoolState, id: Optional<string>): unknown =>
    entity && SchoolGraph.of(state).maybe(entity.list, id);
  const field = entity?.field ?? 'entity';

  @Resolver()
  class OperationResolver {
    @Mutation(() => entity?.payload ?? EditPayload, { name, description, complexity: costing(1, HEAVY) })
    apply(
      @Ctx() context: Context,
      @schoolIdArgument schoolId: string,
      @Args(() => argumentsType) given: object,
      @idempotencyKeyArgument idempotencyKey: Optional<string>,
    ): Promise<EditPayload> {
      const request = { schoolId, action: name, idempotencyKey: idempotencyKey ?? undefined, content: given };
      return answer(
        async () => {
          const edited = await commitEdit(
            context.planning,
            context.actor,
            request,
            editOf(definition, given, context),
          );
          return lazily<object, string, unknown>(editPayload(edited), field, () =>
            entityIn(edited.state, edited.change.subjectId),
          );
        },
        ([{ current }]) => ({ [field]: current && entityIn(current.state, current.stored.id) }),
      );
    }
  }
  return OperationResolver;
}

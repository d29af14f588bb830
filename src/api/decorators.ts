import 'reflect-metadata';
import {
  type ClassType,
  Field,
  getMetadataStorage,
  InputType,
  ObjectType,
  registerEnumType,
} from 'type-graphql';

/** The type of a field, deferred so that types can refer to each other. */
export type TypeOf = Parameters<typeof Field>[0] & (() => unknown);
type Decorator = MethodDecorator & PropertyDecorator;

/** What a field that reads the database or evaluates a timetable adds to a query's cost. */
export const HEAVY = 1000;

export function Type(description: string, name?: string): ClassDecorator {
  const options = { description, simpleResolvers: true };
  return name === undefined ? ObjectType(options) : ObjectType(name, options);
}

export function Input(description: string, name?: string): ClassDecorator {
  return name === undefined ? InputType({ description }) : InputType(name, { description });
}

/** A type that is both read and written: `Name` and `NameInput`. */
export function Value(description: string, name: string): ClassDecorator {
  return (target) => {
    Type(description, name)(target);
    Input(description, `${name}Input`)(target);
  };
}

/** An input with the fields of a type, all optional. */
export function changesTo<Fields extends object>(
  type: ClassType<Fields>,
  description: string,
): ClassType<Partial<Fields>> {
  const input = class {};
  for (const field of getMetadataStorage().fields.filter(({ target }) => target === type))
    Maybe(field.getType, field.description ?? '')(input.prototype, field.name);
  Input(description, `${type.name}Input`)(input);
  return input;
}

export function One(type: TypeOf, description: string, cost = 1): Decorator {
  return Field(type, { description, complexity: costing(1, cost) });
}

export function Maybe(type: TypeOf, description: string, cost = 1): Decorator {
  return Field(type, { description, nullable: true, complexity: costing(1, cost) });
}

/** `typical` is the length that the cost limit reckons with; an argument `first` takes its place. */
export function Many(type: TypeOf, description: string, typical = 3, cost = 1): Decorator {
  return Field(() => [type()], { description, complexity: costing(typical, cost) });
}

export function MaybeMany(type: TypeOf, description: string): Decorator {
  return Field(() => [type()], { description, nullable: true, complexity: costing(10, 1) });
}

export function costing(
  typical: number,
  cost: number,
): (options: { args: Record<string, unknown>; childComplexity: number }) => number {
  return ({ args, childComplexity }) =>
    cost + (typeof args.first === 'number' ? Math.max(1, args.first) : typical) * childComplexity;
}

/** A GraphQL enum whose value `minDaysApart` is written MIN_DAYS_APART. */
export function enumOf<Name extends string>(
  name: string,
  description: string,
  values: Record<Name, string>,
): Record<string, Name> {
  const entries = (Object.keys(values) as Name[]).map(
    (value) => [value.replace(/([a-z])([A-Z])/g, '$1_$2').toUpperCase(), value] as const,
  );
  const members = Object.fromEntries(entries);
  const valuesConfig = Object.fromEntries(
    entries.map(([member, value]) => [member, { description: values[value] }]),
  );
  registerEnumType(members, { name, description, valuesConfig });
  return members;
}

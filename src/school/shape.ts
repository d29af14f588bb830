import type { z } from 'zod';
import { type Flaw, type Path } from './input-error';
import { listed } from './words';

/** What is left of a value once every ill-formed part has been taken out. */
export type Draft<Value> = Value extends (infer Item)[]
  ? (Draft<Item> | undefined)[]
  : Value extends object
    ? { [Field in keyof Value]?: Draft<Value[Field]> }
    : Value;

export type Checked<Value> = { value: Value; flaws?: undefined } | { value?: undefined; flaws: Flaw[] };

/**
 * Checks a value's shape and then its meaning. The second check runs even when the first fails, on the
 * well-formed rest, so that a planner sees all problems at once.
 */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  checkMeaning: (draft: Draft<z.output<Schema>>) => Flaw[] = () => [],
): Checked<z.output<Schema>> {
  const parsed = schema.safeParse(input);
  if (parsed.success) {
    const flaws = checkMeaning(parsed.data as Draft<z.output<Schema>>);
    return flaws.length > 0 ? { flaws } : { value: parsed.data };
  }
  const flaws = parsed.error.issues.flatMap((issue) => explain(issue, input));
  if (flaws.some(({ path }) => path.length === 0)) return { flaws };
  const draft: unknown = structuredClone(input);
  for (const { path } of flaws) {
    const parent = valueAt(draft, path.slice(0, -1));
    if (isContainer(parent)) Reflect.deleteProperty(parent, path[path.length - 1]);
  }
  const reported = new Set(flaws.flatMap(({ path }) => [path.join('/'), path.slice(0, -1).join('/')]));
  // A part that was taken out would otherwise be reported again, as missing from its parent.
  const further = checkMeaning(draft as Draft<z.output<Schema>>).filter(
    ({ path }) => !reported.has(path.join('/')),
  );
  return { flaws: [...flaws, ...further] };
}

function isContainer(value: unknown): value is Record<string | number, unknown> {
  return typeof value === 'object' && value !== null;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, step) => (isContainer(value) ? value[step] : undefined), root);
}

const TYPE_WORDS: Record<string, string> = {
  string: 'text in quotes',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function shown(value: unknown): string {
  if (isContainer(value)) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}

function explain(issue: z.core.$ZodIssue, input: unknown): Flaw[] {
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((field) => ({ path: [...path, field], message: `unknown field "${field}"` }));
  }
  const value = valueAt(input, path);
  return [{ path, message: value === undefined ? 'is required but missing' : complaint(issue, value) }];
}

function complaint(issue: z.core.$ZodIssue, value: unknown): string {
  const oneOf = (options: readonly unknown[]): string =>
    `must be ${options.length > 1 ? 'one of ' : ''}${listed(options.map(shown), 40)}, not ${shown(value)}`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_WORDS[issue.expected] ?? issue.expected}, not ${shown(value)}`;
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options) : issue.message;
    case 'too_small':
      return typeof value === 'number'
        ? `must be at least ${issue.minimum}, not ${value}`
        : 'must not be empty';
    case 'too_big':
      return typeof value === 'number'
        ? `must be at most ${issue.maximum}, not ${value}`
        : `must have at most ${issue.maximum} ${Array.isArray(value) ? 'entries' : 'characters'}`;
    default:
      return issue.message;
  }
}

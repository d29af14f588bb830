import type { z } from 'zod';
import { msg, listed, type Message, type Words } from '../../language/message';
import { MALFORMED, MISSING } from './complaints';
import { type Flaw, type Path } from '../input-error';

/** What is left of a value once every ill-formed part has been taken out. */
export type WellFormed<Value> = Value extends (infer Item)[]
  ? (WellFormed<Item> | undefined)[]
  : Value extends object
    ? { [Field in keyof Value]?: WellFormed<Value[Field]> }
    : Value;

export type Checked<Value> = { value: Value; flaws?: undefined } | { value?: undefined; flaws: Flaw[] };

/**
 * Checks a value's shape and then its meaning. The second check runs even when the first fails, on the
 * well-formed rest, so that a planner sees all problems at once.
 */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  checkMeaning: (wellFormed: WellFormed<z.output<Schema>>) => Flaw[] = () => [],
): Checked<z.output<Schema>> {
  const parsed = schema.safeParse(input);
  if (parsed.success) {
    const flaws = checkMeaning(parsed.data as WellFormed<z.output<Schema>>);
    return flaws.length > 0 ? { flaws } : { value: parsed.data };
  }
  const flaws = parsed.error.issues.flatMap((issue) => explain(issue, input));
  if (flaws.some(({ path }) => path.length === 0)) return { flaws };
  const wellFormed: unknown = structuredClone(input);
  for (const { path } of flaws) {
    const parent = valueAt(wellFormed, path.slice(0, -1));
    if (isContainer(parent)) Reflect.deleteProperty(parent, path[path.length - 1]);
  }
  const reported = new Set(flaws.flatMap(({ path }) => [path.join('/'), path.slice(0, -1).join('/')]));
  // A part that was taken out would otherwise be reported again, as missing from its parent.
  const further = checkMeaning(wellFormed as WellFormed<z.output<Schema>>).filter(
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

const OBJECT = msg('an object');
const LIST = msg('a list');
const TYPE_WORDS: Partial<Record<string, Message>> = {
  string: msg('text in quotes'),
  int: msg('a whole number'),
  number: msg('a number'),
  boolean: msg('true or false'),
  array: LIST,
  object: OBJECT,
  record: OBJECT,
};

function shown(value: unknown): Words {
  if (isContainer(value)) return Array.isArray(value) ? LIST : OBJECT;
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 60)) : String(value);
}

function explain(issue: z.core.$ZodIssue, input: unknown): Flaw[] {
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((field) => ({
      path: [...path, field],
      message: msg('unknown field "{field}"', { field }),
    }));
  }
  const value = valueAt(input, path);
  if (value === undefined) return [{ path, message: MISSING }];
  const wantsNumber = issue.code === 'invalid_type' && ['int', 'number'].includes(issue.expected);
  return [{ path, message: complaint(issue, value), cause: wantsNumber ? 'notANumber' : undefined }];
}

function complaint(issue: z.core.$ZodIssue, value: unknown): Message {
  const given = shown(value);
  const mustBe = (wanted: Words): Message => msg('must be {wanted}, not {given}', { wanted, given });
  const oneOf = (values: readonly unknown[]): Message => {
    const options = listed(values.map(shown), 40);
    return mustBe(values.length > 1 ? msg('one of {options}', { options }) : options);
  };
  const malformed = MALFORMED[issue.message] ?? msg('is not valid');
  switch (issue.code) {
    case 'invalid_type':
      return mustBe(TYPE_WORDS[issue.expected] ?? issue.expected);
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options) : malformed;
    case 'too_small':
      return typeof value === 'number'
        ? mustBe(msg('at least {least}', { least: Number(issue.minimum) }))
        : msg('must not be empty');
    case 'too_big': {
      const most = Number(issue.maximum);
      if (typeof value === 'number') return msg('must be at most {most}, not {given}', { most, given });
      return Array.isArray(value)
        ? msg('must have at most {most} entries', { most })
        : msg('must have at most {most} characters', { most });
    }
    default:
      return malformed;
  }
}

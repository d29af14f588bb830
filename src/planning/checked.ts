import type { z } from 'zod';
import { msg } from '../language/message';
import { check } from '../school/check/shape';
import { InputError } from '../school/input-error';
import { Refusal } from './refusal';

/** The value, or a refusal that names the argument. */
export function checked<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  field: string,
): z.output<Schema> {
  const result = check(schema, value);
  if (result.flaws)
    throw Refusal.from(
      InputError.fromFlaws(result.flaws.map((flaw) => ({ ...flaw, path: [field, ...flaw.path] }))),
    );
  return result.value;
}

/** Turns the InputError of a reader or parser into a refusal. */
export function refusingBadInput<Result>(read: () => Result, prefix?: string): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? Refusal.from(error, prefix) : error;
  }
}

/** Plain data without its nulls, which mean the same as an absent field. */
export function withoutNulls<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value, (_, part: unknown) => part ?? undefined)) as Value;
}

/** For a request that rests on the whole school as the caller saw it. */
export function requireRevision({ revision }: { revision: number }, expected = revision): void {
  if (expected !== revision)
    throw Refusal.of(
      'CONFLICT',
      msg('The school has changed; it is at revision {revision} now.', { revision }),
      'expectedRevision',
    );
}

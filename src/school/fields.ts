import { z } from 'zod';
import { isStorable } from './plain/text';

function textUpTo(length: number): z.ZodString {
  return z.string().min(1).max(length).refine(isStorable, 'text');
}

export const text = textUpTo(1000);
export const key = textUpTo(200);
export const count = z.int().min(0).max(100_000);
export const positive = z.int().min(1).max(100_000);
export const price = z.number().min(0).max(1e9);
export const period = positive.describe('Counted from 1.');

export const slot = z.strictObject({ day: key, period });
export type Slot = z.output<typeof slot>;

export const interval = z.strictObject({ first: period, last: period });
export type Interval = z.output<typeof interval>;

export function listOf<Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> {
  return z.array(item).default(() => []);
}

/** For a list without a default, so that there is one way to have none. */
export function noneIfEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

export const date = z
  .string()
  .refine((given) => /^\d{4}-\d\d-\d\d$/.test(given) && new Date(given).toJSON()?.startsWith(given), 'date')
  .describe('Such as "2026-09-14".');

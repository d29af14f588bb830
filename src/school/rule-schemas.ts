import { z } from 'zod';
import { count, interval, key, positive, price, slot } from './fields';
import { LIMITS, PLAIN_RULES, RELAXATIONS, SLOT_RULES, VALUE_RULES } from './file-formats';

export const limitSchema = z.strictObject({
  rule: z.enum(LIMITS),
  value: count,
  periods: interval.optional().describe('For lunchBreak; optional for maxPeriodsPerDay and maxDaysPerWeek.'),
  price: price.optional().describe('What each unit beyond the limit costs. Absent: the limit is hard.'),
});

export const relaxSchema = z.strictObject(
  Object.fromEntries(RELAXATIONS.map((rule) => [rule, price.optional()])) as Record<
    Relaxation,
    z.ZodOptional<typeof price>
  >,
);

export type Relaxation = (typeof RELAXATIONS)[number];

const sessionReference = z.strictObject({
  lesson: key,
  session: positive.optional().describe('A position in the lesson’s `sessions`, from 1. Absent: all.'),
});

const common = {
  id: key,
  sessions: z.array(sessionReference).min(1),
  price: price.optional().describe('What each breach costs. Absent: the rule is hard.'),
};

export const sessionRuleSchema = z.discriminatedUnion('rule', [
  z.strictObject({ ...common, rule: z.enum(SLOT_RULES), slots: z.array(slot) }),
  z.strictObject({ ...common, rule: z.enum(VALUE_RULES), value: count }),
  z.strictObject({ ...common, rule: z.enum(PLAIN_RULES) }),
  z.strictObject({ ...common, rule: z.literal('preferredRooms'), rooms: z.array(key).min(1) }),
]);

export type SessionRule = z.output<typeof sessionRuleSchema>;
export type SessionReference = z.output<typeof sessionReference>;

import { z } from 'zod';
import { recordOf } from '../common/collections';
import { count, interval, key, noneIfEmpty, positive, price, slot } from './fields';
import { MAX_WINDOWS } from './plain/bounds';
import { ESCALATIONS } from './plain/escalation';
import {
  ESCALATABLE,
  LIMIT_FORMS,
  LIMITS,
  type Parameter,
  RELAXATIONS,
  SESSION_RULE_FORMS,
  SESSION_RULES,
  type Taking,
} from './plain/rule-forms';

const escalation = z
  .enum(ESCALATIONS)
  .optional()
  .describe('The price is paid for the square of the breaches, or only once. Absent: for each.');
const least = count.optional().describe('A lower bound, where `value` is the upper one.');
const windows = z
  .array(z.array(slot).min(1))
  .max(MAX_WINDOWS)
  .describe('Sets of periods that are counted apart.');

export const limitSchema = z.strictObject({
  rule: z.enum(LIMITS),
  value: count,
  least,
  windows: windows.optional().overwrite(noneIfEmpty),
  periods: interval
    .optional()
    .describe(`For ${LIMITS.filter((rule) => LIMIT_FORMS[rule].periods).join(', ')}.`),
  price: price.optional().describe('What each unit beyond the limit costs. Absent: the limit is hard.'),
  escalation,
});

export const relaxSchema = z.strictObject(recordOf(RELAXATIONS, () => price.optional()));

export const escalateSchema = z
  .array(z.enum(ESCALATABLE))
  .optional()
  .overwrite(noneIfEmpty)
  .describe('The goals and priced rules that cost the square of their breaches for each person or lesson.');

const sessionReference = z.strictObject({
  lesson: key,
  session: positive.optional().describe('A position in the lesson’s `sessions`, from 1. Absent: all.'),
});

const common = {
  id: key,
  sessions: z.array(sessionReference).min(1),
  price: price.optional().describe('What each breach costs. Absent: the rule is hard.'),
  escalation,
};

function rulesTaking<Wanted extends Parameter | undefined>(parameter: Wanted): Taking<Wanted>[] {
  return SESSION_RULES.filter((rule): rule is Taking<Wanted> => SESSION_RULE_FORMS[rule].takes === parameter);
}

export const sessionRuleSchema = z.discriminatedUnion('rule', [
  z.strictObject({ ...common, rule: z.enum(rulesTaking('slots')), slots: z.array(slot) }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking('value')), value: count }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking(undefined)) }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking('rooms')), rooms: z.array(key).min(1) }),
  z.strictObject({
    ...common,
    rule: z.enum(rulesTaking('valueInSlots')),
    value: count,
    slots: z.array(slot),
  }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking('rangeInWindows')), value: count, least, windows }),
]);

export type SessionRule = z.output<typeof sessionRuleSchema>;
export type SessionReference = z.output<typeof sessionReference>;

import { z } from 'zod';
import { recordOf } from '../common/collections';
import { count, interval, key, positive, price, slot } from './fields';
// The file's schema follows from the rules, so this is the one file in school/ that looks into problem/.
import { LIMITS, RELAXATIONS, type RULE_GROUPS, RULES, SESSION_RULES } from '../problem/rules/list';

export const limitSchema = z.strictObject({
  rule: z.enum(LIMITS),
  value: count,
  periods: interval.optional().describe(`For ${LIMITS.filter((rule) => RULES[rule].periods).join(', ')}.`),
  price: price.optional().describe('What each unit beyond the limit costs. Absent: the limit is hard.'),
});

export const relaxSchema = z.strictObject(recordOf(RELAXATIONS, () => price.optional()));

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

type Rules = typeof RULE_GROUPS.SESSION_RULE;
type Taking<Parameter> = {
  [Name in keyof Rules]: ParameterOf<Rules[Name]['takes']> extends Parameter ? Name : never;
}[keyof Rules];
type ParameterOf<Takes> = [Takes] extends [undefined] ? undefined : NonNullable<Takes>;

function rulesTaking<const Parameter>(parameter: Parameter): Taking<Parameter>[] {
  return SESSION_RULES.filter((rule): rule is Taking<Parameter> => RULES[rule].takes === parameter);
}

export const sessionRuleSchema = z.discriminatedUnion('rule', [
  z.strictObject({ ...common, rule: z.enum(rulesTaking('slots')), slots: z.array(slot) }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking('value')), value: count }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking(undefined)) }),
  z.strictObject({ ...common, rule: z.enum(rulesTaking('rooms')), rooms: z.array(key).min(1) }),
]);

export type SessionRule = z.output<typeof sessionRuleSchema>;
export type SessionReference = z.output<typeof sessionReference>;

export function intervalOf(limit: (typeof LIMITS)[number]): 'required' | 'optional' | undefined {
  return RULES[limit].periods;
}

export function isAligned(rule: SessionRule['rule']): boolean {
  return RULES[rule].isAligned ?? false;
}

import { Ctx, Query, Resolver } from 'type-graphql';
import { keysOf } from '../../common/collections';
import type { Language } from '../../language/languages';
import { say } from '../../language/say';
import { RULE_GROUPS, type RuleName, RULES } from '../../problem/rules/list';
import { requirePlanner } from '../../planning/access/actor';
import type { Context, Optional } from '../context';
import { enumOf, Many, One, Type } from '../decorators';
import { languageArgument } from '../types/values';
import { described } from './common';

const RuleKind = enumOf<keyof typeof RULE_GROUPS>('RuleKind', 'Where a planner sets a rule.', {
  FIXED: 'It follows from the school’s data.',
  RELAXATION: 'It is hard unless the school’s `relax` gives it a price.',
  GOAL: 'It is minimised, by the school’s `weights`.',
  LIMIT: 'In the `limits` of a teacher, class or pupil group.',
  SESSION_RULE: 'In a session rule.',
});

@Type('A field that a limit or session rule of some kind takes.')
class RuleParameter {
  @One(() => String, 'One of "value", "periods", "slots" and "rooms".') name!: string;
  @One(() => Boolean, 'Whether it must be given.') required!: boolean;
}

@Type('A rule or goal that Stecktafel knows.')
class CatalogueEntry {
  @One(() => String, 'As violations, costs and the school file name it.') rule!: string;
  @One(() => String, 'In a few words.') title!: string;
  @One(() => RuleKind, 'Where a planner sets it.') kind!: keyof typeof RULE_GROUPS;
  @Many(() => RuleParameter, 'What a form for it asks for, beside the price.', 1)
  parameters!: RuleParameter[];
}

@Resolver()
export class CatalogueResolver {
  @Query(() => [CatalogueEntry], described('Every rule and goal, for a front end’s labels and forms.', 70))
  catalogue(@Ctx() { actor }: Context, @languageArgument language: Optional<Language>): CatalogueEntry[] {
    requirePlanner(actor);
    return keysOf(RULE_GROUPS).flatMap((kind) =>
      keysOf<RuleName>(RULE_GROUPS[kind]).map((rule) => ({
        rule,
        title: say(RULES[rule].title, language),
        kind,
        parameters: parametersOf(rule),
      })),
    );
  }
}

function parametersOf(name: RuleName): RuleParameter[] {
  const rule = RULES[name];
  if ('takes' in rule && rule.takes) return [{ name: rule.takes, required: true }];
  if (!(name in RULE_GROUPS.LIMIT)) return [];
  const interval = 'periods' in rule ? [{ name: 'periods', required: rule.periods === 'required' }] : [];
  return [{ name: 'value', required: true }, ...interval];
}

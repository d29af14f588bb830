import { Arg, Ctx, Query, Resolver } from 'type-graphql';
import { keysOf } from '../../common/collections';
import type { Language } from '../../language/languages';
import { say } from '../../language/say';
import type { Kind } from '../../school/entities';
import {
  ESCALATABLE,
  LIMIT_FIELDS,
  LIMIT_FORMS,
  LIMITS,
  PARAMETERS,
  SESSION_RULE_FORMS,
  SESSION_RULES,
} from '../../school/plain/rule-forms';
import { type Preset, PRESETS } from '../../school/presets';
import { RULE_GROUPS, type RuleName, RULES } from '../../problem/rules/list';
import { fieldUnder } from '../../formats/workbook/field-titles';
import { requirePlanner } from '../../planning/access/actor';
import type { Context, Optional } from '../context';
import { enumOf, Many, One, Type } from '../decorators';
import { EntityKind } from '../types/change';
import { Weights } from '../types/settings';
import { EscalatingRule, languageArgument } from '../types/values';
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
  @One(() => String, 'One of "value", "least", "periods", "slots", "windows" and "rooms".') name!: string;
  @One(() => Boolean, 'Whether it must be given.') required!: boolean;
}

@Type('A rule or goal that Stecktafel knows.')
class CatalogueEntry {
  @One(() => String, 'As violations, costs and the school file name it.') rule!: string;
  @One(() => String, 'In a few words.') title!: string;
  @One(() => RuleKind, 'Where a planner sets it.') kind!: keyof typeof RULE_GROUPS;
  @Many(() => RuleParameter, 'What a form for it asks for, beside the price.', 1)
  parameters!: RuleParameter[];
  @One(() => Boolean, 'Whether the school’s `escalate` can name it.') escalatable!: boolean;
}

@Type('A named set of weights, to hand to `settingsUpdate`.')
class WeightPreset {
  @One(() => String, 'Such as "balanced", which new schools start with.') name!: string;
  @One(() => String, 'In a few words.') title!: string;
  @One(() => Weights, 'Its weights.') weights!: Weights;
  @Many(() => EscalatingRule, 'What it lets escalate.') escalate!: string[];
}

@Resolver()
export class CatalogueResolver {
  @Query(() => [String], {
    ...described(
      'The field of the school file that each column header stands for, as an import reads it.',
      20,
    ),
    nullable: 'items',
  })
  fieldsUnder(
    @Ctx() { actor }: Context,
    @Arg('kind', () => EntityKind, { description: 'What the rows are.' }) kind: Kind,
    @Arg('headers', () => [String], { description: 'Only the first 100 are read.' }) headers: string[],
  ): (string | undefined)[] {
    requirePlanner(actor);
    return headers.slice(0, 100).map((header) => fieldUnder(kind, header.slice(0, 200)));
  }

  @Query(() => [WeightPreset], described('The presets of weights.', 5))
  presets(@Ctx() { actor }: Context, @languageArgument language: Optional<Language>): WeightPreset[] {
    requirePlanner(actor);
    return Object.entries<Preset>(PRESETS).map(([name, { title, weights, escalate = [] }]) => ({
      name,
      title: say(title, language),
      weights,
      escalate,
    }));
  }

  @Query(() => [CatalogueEntry], described('Every rule and goal, for a front end’s labels and forms.', 70))
  catalogue(@Ctx() { actor }: Context, @languageArgument language: Optional<Language>): CatalogueEntry[] {
    requirePlanner(actor);
    return keysOf(RULE_GROUPS).flatMap((kind) =>
      keysOf<RuleName>(RULE_GROUPS[kind]).map((rule) => ({
        rule,
        title: say(RULES[rule].title, language),
        kind,
        parameters: parametersOf(rule),
        escalatable: ESCALATABLE.some((name) => name === rule),
      })),
    );
  }
}

function parametersOf(name: RuleName): RuleParameter[] {
  const sessionRule = SESSION_RULES.find((own) => own === name);
  const takes = sessionRule && SESSION_RULE_FORMS[sessionRule].takes;
  if (takes) return PARAMETERS[takes].map((field) => ({ name: field, required: field !== 'least' }));
  const limit = LIMITS.find((own) => own === name);
  if (!limit) return [];
  const fields = LIMIT_FIELDS.filter((field) => LIMIT_FORMS[limit][field]);
  return [
    { name: 'value', required: true },
    ...fields.map((field) => ({ name: field, required: LIMIT_FORMS[limit][field] === 'required' })),
  ];
}

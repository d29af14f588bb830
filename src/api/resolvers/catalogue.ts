import { Ctx, Query, Resolver } from 'type-graphql';
import type { Language } from '../../school/words';
import { type RuleName, RULES } from '../../problem/rules/list';
import { titleOf } from '../../problem/phrases';
import { requirePlanner } from '../../planning/access/actor';
import type { Context, Optional } from '../context';
import { One, Type } from '../decorators';
import { languageArgument } from '../types/values';
import { described } from './common';

@Type('A rule or goal that Stecktafel knows.')
class CatalogueEntry {
  @One(() => String, 'As violations, costs and the school file name it.') rule!: string;
  @One(() => String, 'In a few words.') title!: string;
}

@Resolver()
export class CatalogueResolver {
  @Query(() => [CatalogueEntry], described('Every rule and goal, for a front end’s labels.', 70))
  catalogue(@Ctx() { actor }: Context, @languageArgument language: Optional<Language>): CatalogueEntry[] {
    requirePlanner(actor);
    return (Object.keys(RULES) as RuleName[]).map((rule) => ({
      rule,
      title: titleOf(rule, language ?? 'en'),
    }));
  }
}

import { Arg, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { erasePlanner, updatePlanner } from '../../planning/access/planners';
import { Administration as Overview } from '../../planning/administration';
import type { Context, Optional } from '../context';
import { Maybe, Type } from '../decorators';
import { Planner } from '../types/access';
import { Administration } from '../types/administration';
import { answer, Payload } from '../types/payloads';
import { described } from './common';

@Type('The answer to a change of a planner.')
class PlannerChangePayload extends Payload {
  @Maybe(() => Planner, 'The planner afterwards.') planner?: Planner;
}

const plannerArgument = Arg('plannerId', () => ID, { description: 'The planner.' });

@Resolver()
export class AdministrationResolver {
  @Query(() => Administration, described('People, links, queue and database. For the administrator only.'))
  administration(@Ctx() { planning, actor }: Context): Administration {
    return new Administration(new Overview(planning, actor));
  }

  @Mutation(() => Payload, described('Changes the server’s settings. For the administrator only.'))
  administrationUpdate(
    @Ctx() { planning, actor }: Context,
    @Arg('invitedMayCreateSchools', () => Boolean, {
      description: 'For those who accept an invitation from now on.',
    })
    allowed: boolean,
  ): Promise<Payload> {
    return answer(() => new Overview(planning, actor).update(allowed).then(() => ({})));
  }

  @Mutation(() => PlannerChangePayload, described('Changes a planner. For the administrator only.'))
  plannerUpdate(
    @Ctx() { planning, actor }: Context,
    @plannerArgument plannerId: string,
    @Arg('name', () => String, { nullable: true, description: 'It also replaces the old one in history.' })
    name: Optional<string>,
    @Arg('mayCreateSchools', () => Boolean, { nullable: true, description: 'Create, import and copy them.' })
    allowed: Optional<boolean>,
  ): Promise<PlannerChangePayload> {
    const fields = { name: name ?? undefined, mayCreateSchools: allowed ?? undefined };
    return answer(async () => ({ planner: await updatePlanner(planning, actor, plannerId, fields) }));
  }

  @Mutation(
    () => PlannerChangePayload,
    described('Ends a planner’s access, and replaces their name everywhere. For the administrator only.'),
  )
  plannerErase(
    @Ctx() { planning, actor }: Context,
    @plannerArgument plannerId: string,
  ): Promise<PlannerChangePayload> {
    return answer(async () => ({ planner: await erasePlanner(planning, actor, plannerId) }));
  }
}

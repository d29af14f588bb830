import { Arg, Ctx, ID, Int, Mutation, Query, Resolver } from 'type-graphql';
import type { Role as PlainRole } from '../../store/tables/access';
import { mayCreateSchools } from '../../planning/access/actor';
import { setGroupRole } from '../../planning/access/group-roles';
import { acceptInvitation, invite, revokeInvitation } from '../../planning/access/invitations';
import { issueMemberToken, setMember } from '../../planning/access/members';
import { createPlanner, listPlanners } from '../../planning/access/planners';
import { signIn } from '../../planning/access/sign-in';
import { createToken, listTokens, revokeToken } from '../../planning/access/tokens';
import type { Context, Optional } from '../context';
import { Maybe, MaybeMany, Type } from '../decorators';
import { Invitation, Member, Planner, Role, Token, Viewer } from '../types/access';
import { answer, Payload } from '../types/payloads';
import { described } from './common';
import { schoolIdArgument } from './edit-operation';

const SECRET = 'The token to send as `Authorization: Bearer`. It is shown only this once.';

@Type('The answer to a mutation of a token.')
class TokenPayload extends Payload {
  @Maybe(() => Token, 'The token.') token?: Token;
  @Maybe(() => String, SECRET) secret?: string;
}

@Type('The answer to `plannerCreate`.')
class PlannerPayload extends TokenPayload {
  @Maybe(() => Planner, 'The new planner.') planner?: Planner;
}

@Type('The answer to a mutation of a school’s members.')
class MembersPayload extends Payload {
  @MaybeMany(() => Member, 'The members afterwards.') members?: Member[];
}

@Type('The answer to `invitationCreate`.')
class InvitationPayload extends Payload {
  @Maybe(() => Invitation, 'The invitation.') invitation?: Invitation;
  @Maybe(() => String, 'Its secret. It is shown only this once.') code?: string;
  @Maybe(() => String, 'A link that carries the code.') link?: string;
}

@Type('The answer to `invitationAccept`.')
class AcceptancePayload extends Payload {
  @Maybe(() => ID, 'The school that was joined.') schoolId?: string;
  @Maybe(() => Planner, 'Who has joined.') planner?: Planner;
  @Maybe(() => Role, 'Their role.') role?: string;
  @Maybe(() => String, `For someone new. ${SECRET}`) secret?: string;
}

const holder = Arg('plannerId', () => ID, {
  nullable: true,
  description: 'For the administrator: whose. By default the caller’s own.',
});
const member = Arg('plannerId', () => ID, { description: 'The planner.' });
const roleArgument = Arg('role', () => Role, { description: 'What they may do.' });

@Resolver()
export class AccessResolver {
  @Query(() => Viewer, described('Who is asking.'))
  async me(@Ctx() { planning, actor }: Context): Promise<Viewer> {
    return {
      id: actor.id,
      name: actor.name,
      isAdministrator: actor.kind === 'administrator',
      mayCreateSchools: await mayCreateSchools(planning, actor),
      tokenId: actor.token?.id,
      tokenKind: actor.token?.kind,
    };
  }

  @Query(() => [Planner], described('All planners. For the administrator only.', 50))
  planners(@Ctx() { planning, actor }: Context): Promise<Planner[]> {
    return listPlanners(planning, actor);
  }

  @Query(() => [Token], described('A planner’s tokens and sign-ins that still hold.', 10))
  tokens(@Ctx() { planning, actor }: Context, @holder plannerId: Optional<string>): Promise<Token[]> {
    return listTokens(planning, actor, plannerId ?? undefined);
  }

  @Mutation(
    () => PlannerPayload,
    described('Adds a planner, with a first token. For the administrator only.'),
  )
  plannerCreate(
    @Ctx() { planning, actor }: Context,
    @Arg('name', () => String, { description: 'As others will see it.' }) name: string,
  ): Promise<PlannerPayload> {
    return answer(() => createPlanner(planning, actor, name));
  }

  @Mutation(
    () => TokenPayload,
    described('Uses up the token of a sign-in link, and gives a sign-in. `tokenRevoke` ends that.'),
  )
  signIn(@Ctx() { planning, actor }: Context): Promise<TokenPayload> {
    return answer(() => signIn(planning, actor));
  }

  @Mutation(() => TokenPayload, described('Makes another personal token.'))
  tokenCreate(
    @Ctx() { planning, actor }: Context,
    @Arg('label', () => String, { description: 'What it is for.' }) label: string,
    @holder plannerId: Optional<string>,
  ): Promise<TokenPayload> {
    return answer(() => createToken(planning, actor, label, plannerId ?? undefined));
  }

  @Mutation(
    () => TokenPayload,
    described(
      'Makes a personal token for a member who has lost theirs. For an owner of all the member’s schools.',
    ),
  )
  memberTokenCreate(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('plannerId', () => ID, { description: 'The member.' }) plannerId: string,
  ): Promise<TokenPayload> {
    return answer(() => issueMemberToken(planning, actor, schoolId, plannerId));
  }

  @Mutation(
    () => TokenPayload,
    described('Revokes a token, and ends its open subscriptions on every server.'),
  )
  tokenRevoke(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The token.' }) id: string,
  ): Promise<TokenPayload> {
    return answer(async () => ({ token: await revokeToken(planning, actor, id) }));
  }

  @Mutation(
    () => MembersPayload,
    described('Changes a member’s role. For owners only; the administrator can also add a planner this way.'),
  )
  memberSet(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @member plannerId: string,
    @roleArgument role: PlainRole,
  ): Promise<MembersPayload> {
    return answer(async () => ({ members: await setMember(planning, actor, schoolId, plannerId, role) }));
  }

  @Mutation(
    () => MembersPayload,
    described(
      'Removes a member, and ends their subscriptions to the school and their invitations. For owners, and for leaving.',
    ),
  )
  memberRemove(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @member plannerId: string,
  ): Promise<MembersPayload> {
    return answer(async () => ({ members: await setMember(planning, actor, schoolId, plannerId) }));
  }

  @Mutation(
    () => Payload,
    described('Gives a role to the accounts in a group, from their next sign-in. For owners only.'),
  )
  groupRoleSet(
    @Ctx() { planning, actor }: Context,
    @schoolIdArgument schoolId: string,
    @Arg('group', () => String, { description: 'As the identity provider calls it.' }) group: string,
    @Arg('role', () => Role, { nullable: true, description: 'Null takes the group’s role away, at once.' })
    role: Optional<PlainRole>,
  ): Promise<Payload> {
    return answer(() => setGroupRole(planning, actor, schoolId, group, role ?? undefined).then(() => ({})));
  }

  @Mutation(() => InvitationPayload, described('Makes an invitation link for one person. For owners only.'))
  invitationCreate(
    @Ctx() { planning, actor, origin }: Context,
    @schoolIdArgument schoolId: string,
    @roleArgument role: PlainRole,
    @Arg('days', () => Int, { nullable: true, description: 'How long it holds; 7 by default.' })
    days: Optional<number>,
  ): Promise<InvitationPayload> {
    return answer(async () => {
      const invited = await invite(planning, actor, schoolId, role, days ?? undefined);
      return { ...invited, link: `${origin}/#invitation=${invited.code}` };
    });
  }

  @Mutation(() => Payload, described('Withdraws an invitation. For owners only.'))
  invitationRevoke(
    @Ctx() { planning, actor }: Context,
    @Arg('id', () => ID, { description: 'The invitation.' }) id: string,
  ): Promise<Payload> {
    return answer(() => revokeInvitation(planning, actor, id).then(() => ({})));
  }

  @Mutation(
    () => AcceptancePayload,
    described(
      'Joins a school. A planner passes `code`; someone new sends the code as their token, and passes `name`.',
    ),
  )
  invitationAccept(
    @Ctx() { planning, actor }: Context,
    @Arg('code', () => String, { nullable: true, description: 'The invitation’s code.' })
    code: Optional<string>,
    @Arg('name', () => String, { nullable: true, description: 'A new planner’s name.' })
    name: Optional<string>,
  ): Promise<AcceptancePayload> {
    return answer(() =>
      acceptInvitation(
        planning,
        actor,
        actor.kind === 'invitee' ? undefined : (code ?? ''),
        name ?? undefined,
      ),
    );
  }
}

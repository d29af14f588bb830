import { GraphQLISODateTime, ID, Int } from 'type-graphql';
import { CAPABILITIES } from '../../planning/access/capabilities';
import { enumOf, Maybe, One, Type } from '../decorators';

export const Capability = enumOf('Capability', 'Something that can be done in a school.', CAPABILITIES);

export const Role = enumOf('Role', 'What a member may do in a school: a set of capabilities.', {
  VIEWER: 'Reads and follows everything.',
  PLANNER: 'Also edits, solves and copies.',
  OWNER: 'Also invites and removes members, and deletes the school.',
});

const TokenKind = enumOf('TokenKind', 'What a token is for.', {
  personal: 'It holds until it is revoked.',
  link: 'It holds for minutes, and `signIn` exchanges it.',
  signIn: 'It holds until it expires, or its holder signs out.',
});

@Type('A person who works on timetables.')
export class Planner {
  @One(() => ID, 'Never changes.') id!: string;
  @One(() => String, 'As others see it.') name!: string;
}

@Type('Who is asking.')
export class Viewer extends Planner {
  @One(() => Boolean, 'The administrator creates planners, and is an owner of every school.')
  isAdministrator!: boolean;
  @One(() => Boolean, 'Whether they may create, import and copy schools.') mayCreateSchools!: boolean;
  @Maybe(() => ID, 'The token that they have shown. Null for the administrator’s lasting one.')
  tokenId?: string;
  @Maybe(() => TokenKind, 'Its kind.') tokenKind?: string;
}

@Type('A planner in a school.')
export class Member {
  @One(() => Planner, 'Who it is.') planner!: Planner;
  @One(() => Role, 'What they may do.') role!: string;
  @One(() => Boolean, 'Whether the role follows the groups of their account.') byGroup!: boolean;
}

@Type('The role that the accounts in a group get when they sign in.')
export class GroupRole {
  @One(() => String, 'As the identity provider calls it.') group!: string;
  @One(() => Role, 'What they may do.') role!: string;
}

@Type('How long a school’s past is kept.')
export class Retention {
  @Maybe(() => Int, 'Runs are deleted this many days after they end. Null: never.') keepRunsDays!:
    number | null;
  @Maybe(() => Int, 'Changes are emptied after this many days. Null: never.') keepHistoryDays!: number | null;
}

@Type('A token. Only its hash is stored.')
export class Token {
  @One(() => ID, 'For revoking it.') id!: string;
  @One(() => String, 'What it is for.') label!: string;
  @One(() => GraphQLISODateTime, 'When it was made.') createdAt!: Date;
  @Maybe(() => GraphQLISODateTime, 'When it was revoked.') revokedAt!: Date | null;
  @One(() => TokenKind, 'Its kind.') kind!: string;
  @Maybe(() => GraphQLISODateTime, 'When it lapses.') expiresAt!: Date | null;
  @Maybe(() => GraphQLISODateTime, 'When it was last shown, to the minute.') lastUsedAt!: Date | null;
}

@Type('An open invitation to a school. It can be used once.')
export class Invitation {
  @One(() => ID, 'For revoking it.') id!: string;
  @One(() => Role, 'The role that it gives.') role!: string;
  @One(() => GraphQLISODateTime, 'When it lapses.') expiresAt!: Date;
}

@Type('One open window of a member.')
export class Presence {
  @One(() => Planner, 'Who it is.') planner!: Planner;
  @One(() => String, 'What they look at, in the client’s own words, such as "class 7a".') lookingAt!: string;
}

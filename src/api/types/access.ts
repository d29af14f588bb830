import { GraphQLISODateTime, ID } from 'type-graphql';
import { enumOf, Maybe, One, Type } from '../decorators';

export const Role = enumOf('Role', 'What a member may do in a school.', {
  VIEWER: 'Reads and follows everything.',
  PLANNER: 'Also edits, solves and copies.',
  OWNER: 'Also invites and removes members, and deletes the school.',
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
}

@Type('A planner in a school.')
export class Member {
  @One(() => Planner, 'Who it is.') planner!: Planner;
  @One(() => Role, 'What they may do.') role!: string;
}

@Type('A personal token. Only its hash is stored.')
export class Token {
  @One(() => ID, 'For revoking it.') id!: string;
  @One(() => String, 'What it is for.') label!: string;
  @One(() => GraphQLISODateTime, 'When it was made.') createdAt!: Date;
  @Maybe(() => GraphQLISODateTime, 'When it was revoked.') revokedAt!: Date | null;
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

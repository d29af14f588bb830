import { Args, Ctx, Float, GraphQLISODateTime, ID } from 'type-graphql';
import { readAudit } from '../../planning/access/audit';
import type { Administration as Overview } from '../../planning/administration';
import { type Context, pageSize } from '../context';
import { enumOf, HEAVY, Many, Maybe, One, Type } from '../decorators';
import { Planner, Role, Token } from './access';
import { AuditEntry, AuditPage } from './audit';
import { RunStatus } from './run';

const SecretLinkKind = enumOf('SecretLinkKind', 'What a secret link opens.', {
  invitation: 'A school, to one person. `invitationRevoke` ends it.',
  calendar: 'One calendar. `calendarLinkRevoke` ends it.',
});
const BackupReason = enumOf('BackupReason', 'Why a backup was made.', {
  daily: 'A day had passed.',
  migration: 'The database was about to be migrated or upgraded.',
});

@Type('Something that belongs to a school.')
class OfSchool {
  @One(() => ID, 'The school.') schoolId!: string;
  @One(() => String, 'Its name.') schoolName!: string;
}

@Type('A planner’s role in one school.')
class Membership extends OfSchool {
  @One(() => Role, 'What they may do.') role!: string;
  @One(() => Boolean, 'Whether it follows the groups of their account.') byGroup!: boolean;
}

@Type('A planner, as the administrator sees them.')
class AdministeredPlanner extends Planner {
  @One(() => Boolean, 'Whether they administer the server.') isAdministrator!: boolean;
  @One(() => Boolean, 'Whether they sign in with the school’s account.') hasAccount!: boolean;
  @One(() => Boolean, 'Whether they may create, import and copy schools.') mayCreateSchools!: boolean;
  @Many(() => Membership, 'Their roles.') roles!: Membership[];
  @Many(() => Token, 'Their tokens and sign-ins that still hold.') tokens!: Token[];
}

@Type('An open invitation or a calendar link, without its secret.')
class SecretLink extends OfSchool {
  @One(() => ID, 'For revoking it.') id!: string;
  @One(() => SecretLinkKind, 'What it opens.') kind!: string;
  @Maybe(() => String, 'The role that it gives, or the key of the calendar’s owner.') purpose!: string | null;
  @Maybe(() => String, 'Who made it, if that was recorded.') authorName!: string | null;
  @Maybe(() => GraphQLISODateTime, 'When it lapses.') expiresAt!: Date | null;
  @Maybe(() => GraphQLISODateTime, 'When it was last used.') lastUsedAt!: Date | null;
}

@Type('A run that has not ended.')
class QueuedRun extends OfSchool {
  @One(() => ID, 'For `solveStop`.') id!: string;
  @One(() => RunStatus, 'QUEUED or RUNNING.') status!: string;
  @One(() => String, 'Who started it.') authorName!: string;
  @One(() => GraphQLISODateTime, 'When.') createdAt!: Date;
}

@Type('An automatic backup. It was restored on trial when it was made.')
class Backup {
  @One(() => String, 'Where it lies on the server.') path!: string;
  @One(() => BackupReason, 'Why it was made.') reason!: string;
  @One(() => GraphQLISODateTime, 'When.') madeAt!: Date;
  @One(() => Float, 'Its size.') bytes!: number;
}

@Type('The database, as the answering server sees it.')
class DatabaseState {
  @One(() => String, '"ok", "disk full" or "no database", as at /readyz.') health!: string;
  @One(() => String, 'PostgreSQL’s version.') version!: string;
  @One(() => Float, 'Its size.') bytes!: number;
  @One(() => Boolean, 'Whether it lies in the data folder. Only such a one is backed up automatically.')
  isEmbedded!: boolean;
  @Maybe(() => Float, 'The space left for an embedded one.') freeBytes?: number;
  @One(() => Boolean, 'Whether notifications fail to arrive, so that the server polls.') isPolling!: boolean;
  @Many(() => Backup, 'The newest first.', 10) backups!: Backup[];
  @Maybe(() => String, 'Why the latest backup failed, if it did.') backupFailure?: string;
}

@Type('The whole server.')
export class Administration {
  constructor(private readonly overview: Overview) {}

  @Many(() => AdministeredPlanner, 'All planners, the oldest first.', 50, HEAVY)
  planners(): Promise<AdministeredPlanner[]> {
    return this.overview.people();
  }

  @Many(() => SecretLink, 'The open invitations and the calendar links of all schools.', 200, HEAVY)
  links(): Promise<SecretLink[]> {
    return this.overview.links();
  }

  @Many(() => QueuedRun, 'The runs under way, and then those that wait.', 20, HEAVY)
  queue(): Promise<QueuedRun[]> {
    return this.overview.queue();
  }

  @One(() => DatabaseState, 'The database and its backups.', HEAVY)
  database(): Promise<DatabaseState> {
    return this.overview.database();
  }

  @One(() => Boolean, 'Whether someone new who is invited as planner or owner may create schools.', HEAVY)
  invitedMayCreateSchools(): Promise<boolean> {
    return this.overview.invitedMayCreateSchools();
  }

  @Many(() => AuditEntry, 'The audit trail of all schools, the newest first.', 20, HEAVY)
  auditTrail(
    @Ctx() { planning, actor }: Context,
    @Args(() => AuditPage) { first, before }: AuditPage,
  ): Promise<AuditEntry[]> {
    return readAudit(planning, actor, undefined, pageSize(first, 20), before ?? undefined);
  }
}

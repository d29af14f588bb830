import type { Backup } from '../store/backups/automatic';
import { freeBytes, type Health, healthOf } from '../store/health';
import type { PlannerRow, Role, TokenRow } from '../store/tables/access';
import { keyOfOwner } from '../store/tables/publications';
import type { RunStatus } from '../store/tables/runs';
import { ServerTable } from '../store/tables/server';
import { inTransaction } from '../store/transaction';
import { groupBy } from '../common/collections';
import { type Actor, IS_LIVE, requireAdministrator } from './access/actor';
import { audit } from './access/audit';
import { listPlanners } from './access/planners';
import type { Planning } from './planning';

interface OfSchool {
  schoolId: string;
  schoolName: string;
}

export interface Person extends PlannerRow {
  hasAccount: boolean;
  roles: (OfSchool & { role: Role; byGroup: boolean })[];
  tokens: TokenRow[];
}

export interface SecretLink extends OfSchool {
  id: string;
  kind: 'invitation' | 'calendar';
  /** The role that it gives, or whose calendar it shows. */
  purpose: string | null;
  authorName: string | null;
  expiresAt: Date | null;
  lastUsedAt: Date | null;
}

export interface QueuedRun extends OfSchool {
  id: string;
  status: RunStatus;
  authorName: string;
  createdAt: Date;
}

export interface DatabaseState {
  health: Health;
  version: string;
  bytes: number;
  isEmbedded: boolean;
  freeBytes?: number;
  isPolling: boolean;
  backups: Backup[];
  backupFailure?: string;
}

const SCHOOL_NAME = `(SELECT name FROM settings WHERE settings."schoolId" = own."schoolId") AS "schoolName"`;
const AUTHOR_NAME = `(SELECT name FROM planner WHERE id = "authorId") AS "authorName"`;

/** What the administrator sees of the whole server. */
export class Administration {
  constructor(
    private readonly planning: Planning,
    private readonly actor: Actor,
  ) {
    requireAdministrator(actor);
  }

  async people(): Promise<Person[]> {
    const { sql } = this.planning.database;
    const byPlanner = async <Row>(query: string): Promise<Map<string, Row[]>> =>
      groupBy(await sql.query<(Row & { plannerId: string })[]>(query), ({ plannerId }) => plannerId);
    const roles = await byPlanner<Person['roles'][number]>(
      `SELECT *, ${SCHOOL_NAME} FROM member own ORDER BY "schoolName"`,
    );
    const tokens = await byPlanner<TokenRow>(`SELECT * FROM token WHERE ${IS_LIVE} ORDER BY "createdAt"`);
    return (await listPlanners(this.planning, this.actor)).map((planner) => ({
      ...planner,
      hasAccount: planner.account !== null,
      roles: roles.get(planner.id) ?? [],
      tokens: tokens.get(planner.id) ?? [],
    }));
  }

  links(): Promise<SecretLink[]> {
    return this.planning.database.sql.query(
      `SELECT id, 'invitation' AS kind, "schoolId", ${SCHOOL_NAME}, role AS purpose, ${AUTHOR_NAME}, "expiresAt", NULL AS "lastUsedAt"
         FROM invitation own WHERE "expiresAt" > now()
       UNION ALL SELECT id, 'calendar', "schoolId", ${SCHOOL_NAME}, ${keyOfOwner('"ownerId"')}, ${AUTHOR_NAME}, NULL, "lastUsedAt"
         FROM calendar_link own
       ORDER BY kind DESC, "schoolName", purpose`,
    );
  }

  queue(): Promise<QueuedRun[]> {
    return this.planning.database.sql.query(
      `SELECT id, status, "authorName", "createdAt", "schoolId", ${SCHOOL_NAME} FROM run own
       WHERE status IN ('QUEUED', 'RUNNING') ORDER BY status DESC, "createdAt"`,
    );
  }

  async database(): Promise<DatabaseState> {
    const { database, dataFolder, notifications } = this.planning;
    const [facts] = await database.sql.query<Pick<DatabaseState, 'version' | 'bytes'>[]>(
      `SELECT current_setting('server_version') AS version, pg_database_size(current_database())::float AS bytes`,
    );
    return {
      ...facts,
      health: await healthOf(database, dataFolder?.path),
      isEmbedded: dataFolder !== undefined,
      freeBytes: dataFolder && freeBytes(dataFolder.path),
      isPolling: notifications.isPolling,
      backups: dataFolder?.backups.list() ?? [],
      backupFailure: dataFolder?.backups.failure,
    };
  }

  async invitedMayCreateSchools(): Promise<boolean> {
    return (await this.planning.database.sql.findOneByOrFail(ServerTable, { id: 1 })).invitedMayCreateSchools;
  }

  update(invitedMayCreateSchools: boolean): Promise<void> {
    return inTransaction(this.planning.database.sql, async (sql) => {
      await audit(sql, this.actor, 'serverUpdate', {
        detail: `invitedMayCreateSchools ${invitedMayCreateSchools}`,
      });
      await sql.update(ServerTable, { id: 1 }, { invitedMayCreateSchools });
    });
  }
}

import { groupBy } from '../common/collections';
import type { Backup } from '../store/backups/automatic';
import { freeBytes, type Health, healthOf } from '../store/health';
import { liveTokens } from '../store/queries/access';
import {
  listMemberships,
  listQueue,
  listSecretLinks,
  type Membership,
  type QueuedRun,
  type SecretLink,
  versionAndSize,
} from '../store/queries/administration';
import type { PlannerRow, TokenRow } from '../store/tables/access';
import { ServerTable } from '../store/tables/server';
import { inTransaction } from '../store/transaction';
import { type Actor, requireAdministrator } from './access/actor';
import { audit } from './access/audit';
import { listPlanners } from './access/planners';
import type { Planning } from './planning';

export interface PlannerOverview extends PlannerRow {
  hasAccount: boolean;
  roles: Membership[];
  tokens: TokenRow[];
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

/** What the administrator sees of the whole server. */
export class Administration {
  constructor(
    private readonly planning: Planning,
    private readonly actor: Actor,
  ) {
    requireAdministrator(actor);
  }

  async people(): Promise<PlannerOverview[]> {
    const { sql } = this.planning.database;
    const roles = groupBy(await listMemberships(sql), ({ plannerId }) => plannerId);
    const tokens = groupBy(await liveTokens(sql), ({ plannerId }) => plannerId);
    return (await listPlanners(this.planning, this.actor)).map((planner) => ({
      ...planner,
      hasAccount: planner.account !== null,
      roles: roles.get(planner.id) ?? [],
      tokens: tokens.get(planner.id) ?? [],
    }));
  }

  links(): Promise<SecretLink[]> {
    return listSecretLinks(this.planning.database.sql);
  }

  queue(): Promise<QueuedRun[]> {
    return listQueue(this.planning.database.sql);
  }

  async database(): Promise<DatabaseState> {
    const { database, dataFolder, notifications } = this.planning;
    return {
      ...(await versionAndSize(database.sql)),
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

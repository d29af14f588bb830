import { randomUUID } from 'node:crypto';
import type { Sql } from '../../store/database';
import { isUuid } from '../../store/records';
import type { AuditRow } from '../../store/tables/audit';
import { keyOfOwner } from '../../store/tables/publications';
import type { Planning } from '../planning';
import { type Actor, requireAdministrator, requireRole } from './actor';

export const AUDIT_ACTIONS = {
  signIn: 'Someone signed in. `detail`: with an account, a link, an invitation or a token.',
  signOut: 'Someone signed out.',
  tokenCreate: 'A personal token was made.',
  tokenRevoke: 'A token or sign-in was ended.',
  plannerCreate: 'A planner was added.',
  plannerUpdate: 'A planner was renamed, or their rights on the server changed.',
  plannerErase: 'A planner was erased.',
  roleSet: 'A member got the role in `detail`.',
  roleRemove: 'A member lost their role.',
  groupRoleSet: 'The role of a group of accounts changed.',
  invitationCreate: 'An invitation was made.',
  invitationRevoke: 'An invitation was withdrawn.',
  linkCreate: 'A calendar link was made.',
  linkRevoke: 'A calendar link was ended.',
  export: 'The school or a timetable was exported or copied. `detail`: as what.',
  personExport: 'All about one person was handed out.',
  personErase: 'A person was erased or anonymised.',
  retentionSet: 'The days for which runs and history are kept changed.',
  serverUpdate: 'A setting of the server changed.',
  schoolDelete: 'The school was deleted.',
} as const;

export type AuditAction = keyof typeof AUDIT_ACTIONS;
type Details = Partial<Pick<AuditRow, 'schoolId' | 'subjectId' | 'detail'>>;

/** A script or a board repeats these, so the same again within this time is no news. */
const REPEATS: Partial<Record<string, string>> = { export: '1 minute', 'signIn token': '8 hours' };

/** Call it in the transaction of what it records. */
export async function audit(
  sql: Sql,
  actor: Pick<Actor, 'id'>,
  action: AuditAction,
  { schoolId = null, subjectId = null, detail = null }: Details = {},
): Promise<void> {
  await sql.query(
    `INSERT INTO audit (id, at, action, "actorId", "schoolId", "subjectId", detail)
     SELECT $1, clock_timestamp(), $2, $3, $4, $5, $6 WHERE NOT EXISTS (
       SELECT FROM audit WHERE "actorId" = $3 AND at > now() - $7::interval AND action = $2
         AND "schoolId" IS NOT DISTINCT FROM $4 AND detail = $6)`,
    [
      randomUUID(),
      action,
      actor.id,
      schoolId,
      subjectId,
      detail,
      REPEATS[action] ?? REPEATS[`${action} ${detail}`],
    ],
  );
}

/** Records an export before it is handed over. */
export function auditExport(
  { database }: Planning,
  actor: Actor,
  schoolId: string,
  detail: string,
): Promise<void> {
  return audit(database.sql, actor, 'export', { schoolId, detail });
}

export interface AuditEntry extends AuditRow {
  actor: { id: string; name: string };
  schoolName: string | null;
  /** Today's name or key of whom it is about, unless they are gone. */
  subject: string | null;
}

/** The newest first. A school's trail also has its members' sign-ins; the whole server's is the administrator's. */
export async function readAudit(
  planning: Planning,
  actor: Actor,
  schoolId: string | undefined,
  first: number,
  before?: string,
): Promise<AuditEntry[]> {
  if (schoolId === undefined) requireAdministrator(actor);
  else await requireRole(planning, actor, schoolId, 'OWNER');
  if (before !== undefined && !isUuid(before)) return [];
  return planning.database.sql.query<AuditEntry[]>(
    `SELECT audit.*, json_build_object('id', planner.id, 'name', planner.name) AS actor,
       (SELECT name FROM settings WHERE settings."schoolId" = audit."schoolId") AS "schoolName",
       coalesce((SELECT name FROM planner WHERE id = "subjectId"), ${keyOfOwner('"subjectId"')}) AS subject
     FROM audit JOIN planner ON planner.id = "actorId"
     WHERE ($1::uuid IS NULL OR "schoolId" = $1 OR (action IN ('signIn', 'signOut')
         AND "actorId" IN (SELECT "plannerId" FROM member WHERE "schoolId" = $1)))
       AND ($2::uuid IS NULL OR (at, audit.id) < (SELECT at, id FROM audit WHERE id = $2))
     ORDER BY at DESC, audit.id DESC LIMIT $3`,
    [schoolId, before, first],
  );
}

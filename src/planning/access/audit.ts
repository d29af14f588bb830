import type { Sql } from '../../store/database';
import { type AuditEntry, insertAudit, listAudit } from '../../store/queries/audit';
import { isUuid } from '../../store/records';
import type { AuditRow } from '../../store/tables/audit';
import type { Planning } from '../planning';
import { type Actor, requireAdministrator } from './actor';
import { requireCapability } from './school-access';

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
  publish: 'A timetable was published. `detail`: its first day.',
  withdraw: 'A publication was taken back. `detail`: its first day.',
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
  const repeatsWithin = REPEATS[action] ?? REPEATS[`${action} ${detail}`];
  await insertAudit(sql, { action, actorId: actor.id, schoolId, subjectId, detail }, repeatsWithin);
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

/** The newest first. A school's trail also has its members' sign-ins; the whole server's is the administrator's. */
export async function readAudit(
  planning: Planning,
  actor: Actor,
  schoolId: string | undefined,
  first: number,
  before?: string,
): Promise<AuditEntry[]> {
  if (schoolId === undefined) requireAdministrator(actor);
  else await requireCapability(planning, actor, schoolId, 'managePrivacy');
  if (before !== undefined && !isUuid(before)) return [];
  return listAudit(planning.database.sql, schoolId, first, before);
}

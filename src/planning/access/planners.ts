import { randomUUID } from 'node:crypto';
import { IsNull } from 'typeorm';
import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { deleteRowsHeldBy, renameAuthor } from '../../store/naming/rows';
import { notifyAccess } from '../../store/notifications';
import { MemberTable, type PlannerRow, PlannerTable } from '../../store/tables/access';
import { inTransaction } from '../../store/transaction';
import type { Planning } from '../planning';
import { standInFor } from '../privacy/person';
import { Refusal } from '../refusal';
import { type Actor, ADMINISTRATOR, requireAdministrator } from './actor';
import { audit } from './audit';
import { findPlanner } from './find-planner';
import { plannerName } from './names';
import { giveRole } from './roles';
import { insertToken, type IssuedToken } from './tokens';

export async function insertPlanner(
  sql: Sql,
  fields: Pick<PlannerRow, 'name'> & Partial<PlannerRow>,
): Promise<PlannerRow> {
  const planner: PlannerRow = {
    id: randomUUID(),
    createdAt: new Date(),
    mayCreateSchools: false,
    account: null,
    isAdministrator: false,
    erasedAt: null,
    ...fields,
  };
  await sql.insert(PlannerTable, planner);
  return planner;
}

export async function insertPlannerWithToken(
  sql: Sql,
  name: string,
  mayCreateSchools: boolean,
): Promise<IssuedToken & { planner: PlannerRow }> {
  const planner = await insertPlanner(sql, { name: plannerName(name), mayCreateSchools });
  return { planner, ...(await insertToken(sql, planner.id, 'First token')) };
}

export async function createPlanner(
  { database }: Planning,
  actor: Actor,
  name: string,
): Promise<IssuedToken & { planner: PlannerRow }> {
  requireAdministrator(actor);
  return inTransaction(database.sql, async (sql) => {
    const created = await insertPlannerWithToken(sql, name, true);
    await audit(sql, actor, 'plannerCreate', { subjectId: created.planner.id });
    return created;
  });
}

export async function listPlanners({ database }: Planning, actor: Actor): Promise<PlannerRow[]> {
  requireAdministrator(actor);
  return database.sql.find(PlannerTable, { where: { erasedAt: IsNull() }, order: { createdAt: 'ASC' } });
}

/** Runs the administrator's change to another planner. */
function changePlanner(
  { database }: Planning,
  actor: Actor,
  id: string,
  change: (sql: Sql, planner: PlannerRow) => Promise<void>,
): Promise<PlannerRow> {
  requireAdministrator(actor);
  if (id === ADMINISTRATOR.id)
    throw Refusal.of('INVALID', msg('The server’s own administrator cannot be changed.'), 'plannerId');
  return inTransaction(database.sql, async (sql) => {
    await change(sql, await findPlanner(sql, id));
    await notifyAccess(sql);
    return sql.findOneByOrFail(PlannerTable, { id });
  });
}

export async function updatePlanner(
  planning: Planning,
  actor: Actor,
  id: string,
  { name, mayCreateSchools }: { name?: string; mayCreateSchools?: boolean },
): Promise<PlannerRow> {
  return changePlanner(planning, actor, id, async (sql, planner) => {
    if (name !== undefined) await rename(sql, planner, plannerName(name));
    if (mayCreateSchools !== undefined) await sql.update(PlannerTable, { id }, { mayCreateSchools });
    const detail = mayCreateSchools === undefined ? 'name' : `mayCreateSchools ${mayCreateSchools}`;
    await audit(sql, actor, 'plannerUpdate', { subjectId: id, detail });
  });
}

/** Ends a planner's access and takes their name out of everything. What they did stays, as that of a stand-in. */
export async function erasePlanner(planning: Planning, actor: Actor, id: string): Promise<PlannerRow> {
  return changePlanner(planning, actor, id, async (sql, planner) => {
    for (const { schoolId } of await sql.findBy(MemberTable, { plannerId: id }))
      await giveRole(sql, actor, { schoolId, plannerId: id });
    await deleteRowsHeldBy(sql, id);
    await rename(sql, planner, standInFor(id));
    await sql.update(PlannerTable, { id }, { account: null, isAdministrator: false, erasedAt: new Date() });
    await audit(sql, actor, 'plannerErase', { subjectId: id });
  });
}

/** The old name goes everywhere, so that nobody who takes it later can pass for this planner. */
async function rename(sql: Sql, { id, name: former }: PlannerRow, name: string): Promise<void> {
  await sql.update(PlannerTable, { id }, { name });
  await renameAuthor(sql, id, former, name);
}

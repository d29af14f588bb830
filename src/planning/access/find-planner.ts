import { IsNull } from 'typeorm';
import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { isUuid } from '../../store/records';
import { type PlannerRow, PlannerTable } from '../../store/tables/access';
import { Refusal } from '../refusal';

export async function findPlanner(sql: Sql, id: string): Promise<PlannerRow> {
  const planner = isUuid(id) ? await sql.findOneBy(PlannerTable, { id, erasedAt: IsNull() }) : null;
  if (!planner) throw Refusal.of('NOT_FOUND', msg('There is no such planner.'), 'plannerId');
  return planner;
}

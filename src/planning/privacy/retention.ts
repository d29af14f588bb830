import { z } from 'zod';
import { expireRecords } from '../../store/queries/retention';
import { type SchoolRow, SchoolTable } from '../../store/tables/schools';
import { type Actor, ADMINISTRATOR } from '../access/actor';
import { audit } from '../access/audit';
import { lockAs } from '../access/school-access';
import { checked } from '../checked';
import type { Planning } from '../planning';

export type Retention = Pick<SchoolRow, 'keepRunsDays' | 'keepHistoryDays'>;
const days = z.int().min(1).max(36_500).nullable();

export function readRetention({ database }: Planning, schoolId: string): Promise<Retention> {
  return database.sql.findOneByOrFail(SchoolTable, { id: schoolId });
}

/** What is already older expires at once. */
export function setRetention(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  given: Retention,
): Promise<Retention> {
  return lockAs(planning, actor, schoolId, 'managePrivacy', async (sql) => {
    const retention = {
      keepRunsDays: checked(days, given.keepRunsDays, 'keepRunsDays'),
      keepHistoryDays: checked(days, given.keepHistoryDays, 'keepHistoryDays'),
    };
    await sql.update(SchoolTable, { id: schoolId }, retention);
    const detail = Object.entries(retention)
      .map(([name, value]) => `${name} ${value ?? '-'}`)
      .join(', ');
    await audit(sql, actor, 'retentionSet', { schoolId, detail });
    await expireRecords(sql, ADMINISTRATOR.id, schoolId);
    return retention;
  });
}

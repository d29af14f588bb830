import { z } from 'zod';
import { EXPIRED, type SchoolRow, SchoolTable } from '../../store/tables/schools';
import { type Actor, ADMINISTRATOR, lockAs } from '../access/actor';
import { audit } from '../access/audit';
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
  return lockAs(planning, actor, schoolId, 'OWNER', async (sql) => {
    const retention = {
      keepRunsDays: checked(days, given.keepRunsDays, 'keepRunsDays'),
      keepHistoryDays: checked(days, given.keepHistoryDays, 'keepHistoryDays'),
    };
    await sql.update(SchoolTable, { id: schoolId }, retention);
    const detail = Object.entries(retention)
      .map(([name, value]) => `${name} ${value ?? '-'}`)
      .join(', ');
    await audit(sql, actor, 'retentionSet', { schoolId, detail });
    await expire((...statement) => sql.query(...statement), schoolId);
    return retention;
  });
}

/** Deletes old runs and empties old changes, of one school or of all. */
export async function expire(
  run: (statement: string, values: unknown[]) => Promise<unknown>,
  schoolId?: string,
): Promise<void> {
  const ofSchool = `school.id = "schoolId" AND ($1::uuid IS NULL OR school.id = $1)`;
  await run(
    `DELETE FROM run USING school WHERE ${ofSchool} AND "finishedAt" < now() - make_interval(days => "keepRunsDays")`,
    [schoolId],
  );
  await run(
    `UPDATE change SET action = $2, "authorId" = $3, "authorName" = '-', summary = 'This entry has expired',
       consequences = '[]', entities = '[]', keys = '{}', "subjectId" = NULL, reverts = NULL, undone = false,
       "idempotencyKey" = NULL, "requestHash" = NULL
     FROM school WHERE ${ofSchool} AND action <> $2 AND at < now() - make_interval(days => "keepHistoryDays")`,
    [schoolId, EXPIRED, ADMINISTRATOR.id],
  );
}

import type { Sql } from '../database';
import { PUBLICATION_STREAM } from '../streams';
import type { Role } from '../tables/access';
import { type CalendarLinkRow, keyOfOwner } from '../tables/publications';

export interface FoundLink extends CalendarLinkRow {
  /** Its owner's key today, unless they have been deleted. */
  key: string | null;
  /** That of its school's publications. */
  revision: number;
}

export interface LinkWithAuthor extends CalendarLinkRow {
  author: { id: string; name: string } | null;
  /** The author's today. An administrator is an owner. */
  authorRole: Role | null;
}

export async function findLink(sql: Sql, hash: string): Promise<FoundLink | undefined> {
  const found = await sql.query<FoundLink[]>(
    `SELECT link.*, ${keyOfOwner('link."ownerId"')} AS key, stream.revision
     FROM calendar_link link JOIN stream ON stream."schoolId" = link."schoolId" AND stream.name = $2 WHERE hash = $1`,
    [hash, PUBLICATION_STREAM.name],
  );
  return found.at(0);
}

/** A morning has thousands of these, and none is worth waiting for the disk. */
export async function noteLinkUse(sql: Sql, id: string): Promise<void> {
  await sql.query(
    `UPDATE calendar_link SET "lastUsedAt" = now() WHERE id = $1 RETURNING set_config('synchronous_commit', 'off', true)`,
    [id],
  );
}

export function listLinks(sql: Sql, schoolId: string): Promise<LinkWithAuthor[]> {
  return sql.query(
    `SELECT link.*, CASE WHEN planner.id IS NOT NULL THEN json_build_object('id', planner.id, 'name', name) END AS author,
       CASE WHEN "isAdministrator" THEN 'OWNER' ELSE role END AS "authorRole"
     FROM calendar_link link LEFT JOIN planner ON planner.id = "authorId"
       LEFT JOIN member ON member."schoolId" = link."schoolId" AND "plannerId" = "authorId"
     WHERE link."schoolId" = $1 ORDER BY link."createdAt"`,
    [schoolId],
  );
}

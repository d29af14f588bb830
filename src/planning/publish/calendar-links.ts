import { randomUUID } from 'node:crypto';
import { type FindOptionsWhere, In } from 'typeorm';
import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import { entityNamed } from '../../school/entity-names';
import { OWNERS } from '../../dates/weekly-sessions';
import { requireCalendar } from '../../formats/handout/calendar';
import type { Sql } from '../../store/database';
import { insertRows } from '../../store/insert';
import { listLinks } from '../../store/queries/links';
import { isUuid } from '../../store/records';
import { newSecret } from '../../store/secret-file';
import { type CalendarLinkRow, CalendarLinkTable } from '../../store/tables/publications';
import { inTransaction } from '../../store/transaction';
import { type Actor, hashOf, requirePlanner } from '../access/actor';
import { audit } from '../access/audit';
import { allows } from '../access/capabilities';
import { lockAs, requireCapability } from '../access/school-access';
import { refusingBadInput } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';

const MOST_LINKS = 5000;

export interface CalendarLink extends CalendarLinkRow {
  /** Undefined if its owner has been deleted. */
  key?: string;
  author: { id: string; name: string } | null;
  /** Whether its author, who may have kept the address, can no longer make such a link. */
  authorHasLeft: boolean;
}

/** A link for each key. A calendar needs dates and clock times, where a page does without. */
export async function createLinks(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  kind: CalendarLinkRow['kind'],
  keys: string[],
  purpose: 'calendar' | 'page',
  replaces = false,
): Promise<{ link: CalendarLink; secret: string }[]> {
  return lockAs(planning, actor, schoolId, 'publish', async (sql, state) => {
    const made = unique(keys).map((key) => {
      const ownerId = state.idOf(OWNERS[kind], key);
      if (ownerId === undefined)
        throw Refusal.of(
          'NOT_FOUND',
          msg('The school has no {entity}.', { entity: entityNamed(OWNERS[kind], key) }),
          purpose === 'page' ? 'keys' : 'key',
        );
      const secret = newSecret();
      const row = {
        id: randomUUID(),
        schoolId,
        kind,
        ownerId,
        hash: hashOf(secret),
        createdAt: new Date(),
        authorId: actor.id,
        lastUsedAt: null,
      };
      return { key, row, secret };
    });
    if (purpose === 'calendar') refusingBadInput(() => requireCalendar(state.school));
    if (replaces)
      await deleteLinks(sql, actor, { schoolId, ownerId: In(made.map(({ row }) => row.ownerId)) });
    if ((await sql.countBy(CalendarLinkTable, { schoolId })) + made.length > MOST_LINKS)
      throw Refusal.of('LIMIT', msg('A school can have {most} secret links.', { most: MOST_LINKS }));
    await insertRows(sql, [['calendar_link', made.map(({ row }) => row)]]);
    for (const { row } of made)
      await audit(sql, actor, 'linkCreate', { schoolId, subjectId: row.ownerId, detail: kind });
    return made.map(({ key, row, secret }) => ({
      link: { ...row, key, author: actor, authorHasLeft: false },
      secret,
    }));
  });
}

export async function listCalendarLinks({ database }: Planning, state: SchoolState): Promise<CalendarLink[]> {
  return (await listLinks(database.sql, state.id)).map(({ authorRole, ...link }) => ({
    ...link,
    key: state.keyOf(link.ownerId),
    authorHasLeft: link.author !== null && !allows(authorRole, 'publish'),
  }));
}

export const noSuchLink = (): Refusal =>
  Refusal.of('NOT_FOUND', msg('There is no such link; it may have been revoked.'));

export async function revokeCalendarLink(planning: Planning, actor: Actor, id: string): Promise<void> {
  const { sql } = planning.database;
  requirePlanner(actor);
  const link = isUuid(id) ? await sql.findOneBy(CalendarLinkTable, { id }) : null;
  await requireCapability(planning, actor, link?.schoolId ?? '', 'publish', noSuchLink);
  if (!link) throw noSuchLink();
  await inTransaction(sql, (transaction) => deleteLinks(transaction, actor, { id }));
}

/** Those that are gone already, or of another school, are passed over. */
export function revokeLinks(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  ids: string[],
): Promise<void> {
  return lockAs(planning, actor, schoolId, 'publish', (sql) =>
    deleteLinks(sql, actor, { schoolId, id: In(ids.slice(0, MOST_LINKS).filter(isUuid)) }),
  );
}

async function deleteLinks(
  transaction: Sql,
  actor: Actor,
  where: FindOptionsWhere<CalendarLinkRow>,
): Promise<void> {
  for (const { schoolId, ownerId, kind } of await transaction.findBy(CalendarLinkTable, where))
    await audit(transaction, actor, 'linkRevoke', { schoolId, subjectId: ownerId, detail: kind });
  await transaction.delete(CalendarLinkTable, where);
}

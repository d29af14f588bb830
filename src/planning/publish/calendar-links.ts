import { randomUUID } from 'node:crypto';
import { msg } from '../../language/message';
import { ENTITY_WORDS, entityNamed } from '../../school/entity-names';
import { requireCalendar } from '../../formats/handout/calendar';
import { OWNERS } from '../../formats/handout/sessions';
import type { Exported, ExportOptions } from '../../formats/report';
import { isUuid } from '../../store/records';
import { newSecret } from '../../store/secret-file';
import { type CalendarLinkRow, CalendarLinkTable } from '../../store/tables/publications';
import { inTransaction } from '../../store/transaction';
import { type Actor, hashOf, lockAs, requirePlanner, requireRole } from '../access/actor';
import { audit } from '../access/audit';
import { refusingBadInput } from '../checked';
import { editionOf } from '../files/write';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';
import { listPublications } from './publication';

const MOST_LINKS = 5000;

export interface CalendarLink extends CalendarLinkRow {
  /** Undefined if the teacher, class or pupil has been deleted. */
  key?: string;
  author: { id: string; name: string } | null;
  /** Whether its author, who may have kept the address, can no longer make such a link. */
  authorHasLeft: boolean;
}

export async function createCalendarLink(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  kind: CalendarLinkRow['kind'],
  key: string,
): Promise<{ link: CalendarLink; secret: string }> {
  return lockAs(planning, actor, schoolId, 'PLANNER', async (sql, state) => {
    const ownerId = state.idOf(OWNERS[kind], key);
    if (ownerId === undefined)
      throw Refusal.of(
        'NOT_FOUND',
        msg('The school has no {entity}.', { entity: entityNamed(OWNERS[kind], key) }),
        'key',
      );
    refusingBadInput(() => requireCalendar(state.school));
    if ((await sql.countBy(CalendarLinkTable, { schoolId })) >= MOST_LINKS)
      throw Refusal.of('LIMIT', msg('A school can have {most} calendar links.', { most: MOST_LINKS }));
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
    await sql.insert(CalendarLinkTable, row);
    await audit(sql, actor, 'linkCreate', { schoolId, subjectId: ownerId, detail: kind });
    return { link: { ...row, key, author: actor, authorHasLeft: false }, secret };
  });
}

export async function listCalendarLinks({ database }: Planning, state: SchoolState): Promise<CalendarLink[]> {
  const rows = await database.sql.query<CalendarLink[]>(
    `SELECT link.*, CASE WHEN planner.id IS NOT NULL THEN json_build_object('id', planner.id, 'name', name) END AS author,
       coalesce(NOT "isAdministrator" AND coalesce(role, 'VIEWER') = 'VIEWER', false) AS "authorHasLeft"
     FROM calendar_link link LEFT JOIN planner ON planner.id = "authorId"
       LEFT JOIN member ON member."schoolId" = link."schoolId" AND "plannerId" = "authorId"
     WHERE link."schoolId" = $1 ORDER BY link."createdAt"`,
    [state.id],
  );
  return rows.map((row) => ({ ...row, key: state.keyOf(row.ownerId) }));
}

const noSuchLink = (): Refusal =>
  Refusal.of('NOT_FOUND', msg('There is no such calendar link; it may have been revoked.'));

export async function revokeCalendarLink(planning: Planning, actor: Actor, id: string): Promise<void> {
  const { sql } = planning.database;
  requirePlanner(actor);
  const link = isUuid(id) ? await sql.findOneBy(CalendarLinkTable, { id }) : null;
  await requireRole(planning, actor, link?.schoolId ?? '', 'PLANNER', noSuchLink);
  if (!link) throw noSuchLink();
  await inTransaction(sql, async (transaction) => {
    await transaction.delete(CalendarLinkTable, { id });
    await audit(transaction, actor, 'linkRevoke', {
      schoolId: link.schoolId,
      subjectId: link.ownerId,
      detail: link.kind,
    });
  });
}

/** Whoever has a link's secret may read this one calendar, and nothing else. */
export async function readLinkedCalendar(
  planning: Planning,
  secret: string,
  options: ExportOptions,
): Promise<Exported> {
  const link = await planning.database.sql.findOneBy(CalendarLinkTable, { hash: hashOf(secret) });
  if (!link) throw noSuchLink();
  // A calendar is still shown when the disk is full.
  await planning.database.sql
    .update(CalendarLinkTable, { id: link.id }, { lastUsedAt: new Date() })
    .catch(() => undefined);
  const publications = await listPublications(planning, link.schoolId);
  const editions = publications.flatMap((publication, index) => {
    const [key] =
      Object.entries(publication.identities[OWNERS[link.kind]] ?? {}).find(([, id]) => id === link.ownerId) ??
      [];
    const edition = { ...editionOf(publication), until: publications.at(index + 1)?.firstDay };
    // A link's holder must not be able to ask for more than their own calendar.
    return key === undefined
      ? []
      : { ...edition, options: { language: options.language, views: [link.kind], only: [key] } };
  });
  if (editions.length === 0)
    throw Refusal.of(
      'NOT_FOUND',
      msg('No timetable is published for this {entity}.', { entity: ENTITY_WORDS[OWNERS[link.kind]] }),
    );
  return planning.files.run('writeCalendar', editions);
}

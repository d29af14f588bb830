import { MoreThanOrEqual } from 'typeorm';
import { addDays, dayAt } from '../../common/dates';
import { msg } from '../../language/message';
import { ENTITY_WORDS } from '../../school/entity-names';
import type { LinkedEdition, Showing } from '../../formats/handout/linked-days';
import type { LinkedRequest } from '../../formats/handout/linked-page';
import { OWNERS } from '../../formats/handout/sessions';
import type { Exported, ExportOptions } from '../../formats/report';
import {
  type CalendarLinkRow,
  CalendarLinkTable,
  keyOfOwner,
  type PublicationRow,
  PublicationTable,
} from '../../store/tables/publications';
import { hashOf } from '../access/actor';
import { editionOf } from '../files/write';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { noSuchLink } from './calendar-links';
import { firstDaysOf, listPublications, today } from './publication';

// Whoever has a link's secret may read its owner's published timetables, and nothing else.

type Link = CalendarLinkRow & { key: string | null };

async function openLink({ database: { sql } }: Planning, secret: string): Promise<Link> {
  const [link] = await sql.query<(Link | undefined)[]>(
    `SELECT *, ${keyOfOwner('"ownerId"')} AS key FROM calendar_link WHERE hash = $1`,
    [hashOf(secret)],
  );
  if (!link) throw noSuchLink();
  // A timetable is still shown when the disk is full.
  await sql.update(CalendarLinkTable, { id: link.id }, { lastUsedAt: new Date() }).catch(() => undefined);
  return link;
}

/** What the link's owner was called then. An old publication has no ids of rooms, so today's key must do. */
function keyIn({ identities, school }: PublicationRow, { kind, ownerId, key }: Link): string | undefined {
  if (kind === 'room' && !identities.rooms) return school.rooms.find(({ id }) => id === key)?.id;
  return Object.entries(identities[OWNERS[kind]] ?? {}).find(([, id]) => id === ownerId)?.[0];
}

const unpublished = ({ kind }: Link): Refusal =>
  Refusal.of(
    'NOT_FOUND',
    msg('No timetable is published for this {entity}.', { entity: ENTITY_WORDS[OWNERS[kind]] }),
  );

export async function readLinkedCalendar(
  planning: Planning,
  secret: string,
  { language }: ExportOptions,
): Promise<Exported> {
  const link = await openLink(planning, secret);
  const publications = await listPublications(planning, link.schoolId);
  const editions = publications.flatMap((publication, index) => {
    const key = keyIn(publication, link);
    const edition = { ...editionOf(publication), until: publications.at(index + 1)?.firstDay };
    return key === undefined ? [] : { ...edition, options: { language, views: [link.kind], only: [key] } };
  });
  if (editions.length === 0) throw unpublished(link);
  return planning.files.run('writeCalendar', editions);
}

export async function readLinkedPage(
  planning: Planning,
  secret: string,
  request: Omit<LinkedRequest, 'today'>,
): Promise<string> {
  const { sql } = planning.database;
  const link = await openLink(planning, secret);
  const { schoolId } = link;
  // Each publication holds a whole school, so those before the week's own and its forerunner stay unread.
  const earliest = addDays([request.on, today({})].sort()[0] as string, -8);
  const begun = (await firstDaysOf(sql, schoolId)).filter((firstDay) => firstDay <= earliest);
  const rows = await sql.find(PublicationTable, {
    where: { schoolId, firstDay: MoreThanOrEqual(begun.at(-2) ?? '') },
    order: { firstDay: 'ASC' },
  });
  const showing = (row: PublicationRow): Showing => {
    const id = keyIn(row, link);
    return {
      school: row.school,
      timetable: row.timetable,
      owner: id === undefined ? id : { kind: link.kind, id },
    };
  };
  const standing = rows.filter(({ isReplaced }) => !isReplaced);
  const editions = standing.map((row, index): LinkedEdition => {
    const publishedOn = dayAt(row.publishedAt, row.school.term?.timeZone);
    const replaced = rows.find(({ isReplaced, firstDay }) => isReplaced && firstDay === row.firstDay);
    const earlier: PublicationRow | undefined = standing[index - 1];
    // One that was replaced before its first day has never held.
    const former = publishedOn < row.firstDay ? (earlier ?? replaced) : (replaced ?? earlier);
    return { ...showing(row), from: row.firstDay, publishedOn, former: former && showing(former) };
  });
  if (!editions.some(({ owner }) => owner)) throw unpublished(link);
  return planning.files.run('writeLinkedPage', editions, { ...request, today: today(editions[0].school) });
}

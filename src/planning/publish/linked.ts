// Whoever has a link's secret may read its owner's published timetables, and nothing else.
import { addDays } from '../../common/dates';
import type { Language } from '../../language/languages';
import { msg } from '../../language/message';
import { ENTITY_WORDS } from '../../school/entity-names';
import { todayAt } from '../../dates/publications';
import { spansOf } from '../../dates/spans';
import { isTaught, OWNERS } from '../../dates/weekly-sessions';
import { writeCalendar } from '../../formats/handout/calendar';
import type { Linked } from '../../formats/handout/linked-days';
import { type LinkedRequest, writeLinkedPage } from '../../formats/handout/linked-page';
import { findLink, type FoundLink, noteLinkUse } from '../../store/queries/links';
import { hashOf } from '../access/actor';
import { refusingBadInput } from '../checked';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { noSuchLink } from './calendar-links';

/** A link's last use is stored to the minute. */
const USE_NOTED_MS = 60_000;

export async function readLinkedCalendar(
  planning: Planning,
  secret: string,
  language: Language = 'en',
): Promise<Uint8Array> {
  const { published } = planning;
  const link = await openLink(planning, secret);
  const key = JSON.stringify([link.schoolId, link.revision, link.ownerId, link.key, language]);
  const bytes = published.calendars.get(key) ?? calendarOf(link, await linkedBy(planning, link), language);
  published.calendars.set(key, bytes);
  return bytes;
}

export async function readLinkedPage(
  planning: Planning,
  secret: string,
  request: Omit<LinkedRequest, 'today'>,
): Promise<string> {
  const link = await openLink(planning, secret);
  const linked = await linkedBy(planning, link);
  const { standing } = linked.publications;
  const latest = standing.at(-1);
  if (!latest) throw unpublished(link);
  const today = todayAt(latest.edition.school);
  // Someone who has left long before the week that is asked for has no page any more.
  const weekBefore = addDays(request.on && request.on < today ? request.on : today, -8);
  const begun = standing.filter(({ edition }) => edition.firstDay <= weekBefore).length;
  if (!standing.slice(Math.max(0, begun - 2)).some(linked.ownerIn)) throw unpublished(link);
  return writeLinkedPage(linked, { ...request, today });
}

async function openLink({ database: { sql } }: Planning, secret: string): Promise<FoundLink> {
  const link = await findLink(sql, hashOf(secret));
  if (!link) throw noSuchLink();
  // A timetable is still shown when the disk is full.
  if (Date.now() - (link.lastUsedAt?.getTime() ?? 0) > USE_NOTED_MS)
    await noteLinkUse(sql, link.id).catch(() => undefined);
  return link;
}

async function linkedBy(
  { published }: Planning,
  { schoolId, revision, kind, ownerId, key }: FoundLink,
): Promise<Linked> {
  return {
    publications: await published.at(schoolId, revision),
    ownerIn: (timetable) => timetable.ownerWith(kind, ownerId, key ?? undefined),
  };
}

function calendarOf(link: FoundLink, { publications, ownerIn }: Linked, language: Language): Uint8Array {
  const last = publications.standing.findLast(ownerIn);
  const owner = last && ownerIn(last);
  if (!owner) throw unpublished(link);
  const spans = spansOf(publications.standing, ownerIn);
  const options = { language, only: [owner.id], isForPupils: isTaught(owner) };
  return refusingBadInput(() => writeCalendar(last.edition.school, spans, publications.version, options))
    .bytes;
}

function unpublished({ kind }: FoundLink): Refusal {
  return Refusal.of(
    'NOT_FOUND',
    msg('No timetable is published for this {entity}.', { entity: ENTITY_WORDS[OWNERS[kind]] }),
  );
}

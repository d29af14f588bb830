import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import { date } from '../../school/fields';
import type { PlacedSession } from '../../school/timetable';
import { DatedTimetable } from '../../dates/dated-timetable';
import { holdingOn, todayAt } from '../../dates/publications';
import { areAlike } from '../../dates/spans';
import { isHard } from '../../problem/constraints';
import { evaluatePlacement, explainFindings, withVerdict } from '../../problem/evaluation';
import type { Sql } from '../../store/database';
import { insertRows } from '../../store/insert';
import { appendEntry, lockStream, PUBLICATION_STREAM, revisionOf, SCHOOL_STREAM } from '../../store/streams';
import {
  type PublicationChangeRow,
  type PublicationRow,
  PublicationTable,
} from '../../store/tables/publications';
import type { Actor } from '../access/actor';
import { audit } from '../access/audit';
import { lockAs, requireCapability } from '../access/school-access';
import { checked, requireRevision } from '../checked';
import { type Follower, followStream } from '../follow';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import type { SchoolState } from '../school-state';

const MOST_PUBLICATIONS = 50;
/** Beside the last one for each first day, so that marks of change outlast several publications in a row. */
const MOST_REPLACED = 20;

export interface PublishOptions {
  expectedRevision?: number;
  acceptViolations?: boolean;
  /** Absent: it replaces the one that holds today. */
  firstDay?: string;
}

/** Makes the working timetable, as it is now, the one that secret links show from a day on. */
export async function publish(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  options: PublishOptions,
): Promise<PublicationRow> {
  const { row, announced } = await lockAs(planning, actor, schoolId, 'publish', async (sql, state) => {
    const { revision, school } = state;
    requireRevision(state, options.expectedRevision);
    const timetable = withVerdict(state.workingTimetable, evaluatePlacement(state.problem, state.placement));
    if (timetable.broken && !options.acceptViolations)
      throw Refusal.breaking(explainFindings(state.problem, state.placement, isHard));
    const idsOf = (list: 'lessons' | 'teachers' | 'classes' | 'pupils' | 'rooms'): Record<string, string> =>
      Object.fromEntries(state.entities[list].map(({ id, data }) => [data.id, id]));
    const lessons = idsOf('lessons');
    await lockStream(sql, PUBLICATION_STREAM, schoolId);
    const days = await firstDaysOf(sql, schoolId);
    const firstDay =
      checked(date.or(z.literal('')).optional(), options.firstDay, 'firstDay') ??
      days.findLast((day) => day <= todayAt(school)) ??
      '';
    if (days.length >= MOST_PUBLICATIONS && !days.includes(firstDay))
      throw Refusal.of(
        'LIMIT',
        msg('A school can have {most} publications; withdraw one first.', { most: MOST_PUBLICATIONS }),
      );
    const sessions = carryIdentities(
      await sql.findOneBy(PublicationTable, { schoolId, firstDay, isReplaced: false }),
      timetable.sessions,
      lessons,
    );
    const row: PublicationRow = {
      schoolId,
      firstDay,
      isReplaced: false,
      replacedAt: 0,
      revision,
      publishedAt: new Date(),
      authorId: actor.id,
      authorName: actor.name,
      school,
      timetable,
      identities: {
        lessons,
        teachers: idsOf('teachers'),
        classes: idsOf('classes'),
        pupils: idsOf('pupils'),
        rooms: idsOf('rooms'),
        sessions,
      },
    };
    const announced = await announce(sql, schoolId, 'published', firstDay);
    await sql.update(
      PublicationTable,
      { schoolId, firstDay, isReplaced: false },
      { isReplaced: true, replacedAt: announced },
    );
    await insertRows(sql, [['publication', [row]]]);
    const replaced = await replacedOf(sql, schoolId);
    const isLastOfItsDay = (own: (typeof replaced)[number]): boolean =>
      replaced.find((other) => other.firstDay === own.firstDay) === own;
    for (const old of replaced.slice(MOST_REPLACED))
      if (!isLastOfItsDay(old)) await sql.delete(PublicationTable, { ...old });
    await audit(sql, actor, 'publish', { schoolId, detail: firstDay || null });
    return { row, announced };
  });
  // So that the first readers do not wait. If this fails, it is tried again for them.
  await planning.published.at(schoolId, announced).catch(() => undefined);
  return row;
}

/** A session that stays keeps its identity, and one that has moved takes that of one which has left. */
function carryIdentities(
  earlier: PublicationRow | null,
  sessions: PlacedSession[],
  lessons: Record<string, string>,
): string[] {
  const old = groupBy(
    earlier?.timetable.sessions.map((session, index) => ({
      ...session,
      identity: earlier.identities.sessions[index],
    })) ?? [],
    ({ lesson }) => earlier?.identities.lessons[lesson],
  );
  const take = ({ lesson }: PlacedSession, fits: (session: PlacedSession) => boolean): string | undefined => {
    const left = old.get(lessons[lesson]) ?? [];
    const position = left.findIndex(fits);
    return position < 0 ? undefined : left.splice(position, 1)[0].identity;
  };
  return sessions
    .map((session) => take(session, ({ day, period }) => day === session.day && period === session.period))
    .map((kept, index) => kept ?? take(sessions[index], () => true) ?? randomUUID());
}

async function firstDaysOf(sql: Sql, schoolId: string): Promise<string[]> {
  const rows = await sql.find(PublicationTable, {
    select: { schoolId: true, firstDay: true, isReplaced: true, replacedAt: true },
    where: { schoolId, isReplaced: false },
    order: { firstDay: 'ASC' },
  });
  return rows.map(({ firstDay }) => firstDay);
}

/** The last to be replaced first. */
function replacedOf(
  sql: Sql,
  schoolId: string,
): Promise<Pick<PublicationRow, 'schoolId' | 'firstDay' | 'isReplaced' | 'replacedAt'>[]> {
  return sql.find(PublicationTable, {
    select: { schoolId: true, firstDay: true, isReplaced: true, replacedAt: true },
    where: { schoolId, isReplaced: true },
    order: { replacedAt: 'DESC' },
  });
}

async function firstDayHolding(sql: Sql, schoolId: string, day: string): Promise<string | undefined> {
  return holdingOn(await firstDaysOf(sql, schoolId), (firstDay) => firstDay, day);
}

/** The publication that holds on a day, by default today. */
export async function readPublication(
  { database: { sql } }: Planning,
  { id: schoolId, school }: SchoolState,
  on?: unknown,
): Promise<PublicationRow | null> {
  const firstDay = await firstDayHolding(
    sql,
    schoolId,
    checked(date.optional(), on, 'on') ?? todayAt(school),
  );
  return firstDay === undefined
    ? null
    : sql.findOneBy(PublicationTable, { schoolId, firstDay, isReplaced: false });
}

/** The first days of those that hold today or later, and show what the working timetable would. */
export async function publishedAsItIs(
  { database, published }: Planning,
  state: SchoolState,
): Promise<string[]> {
  const { standing } = await published.at(
    state.id,
    (await revisionOf(database.sql, PUBLICATION_STREAM, state.id)) ?? 0,
  );
  const working = new DatedTimetable({
    school: state.school,
    timetable: state.workingTimetable,
    firstDay: '',
  });
  const begun = standing.findLastIndex(({ edition }) => edition.firstDay <= todayAt(state.school));
  return standing
    .slice(Math.max(0, begun))
    .filter((own) => own.edition.revision === state.revision || areAlike(own, working))
    .map(({ edition }) => edition.firstDay);
}

/** The earliest first. */
export function listPublications({ database }: Planning, schoolId: string): Promise<PublicationRow[]> {
  return database.sql.find(PublicationTable, {
    where: { schoolId, isReplaced: false },
    order: { firstDay: 'ASC' },
  });
}

/** The one before it then holds for longer, unless the one that it has replaced is to come back. */
export async function withdrawPublication(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  firstDay = '',
  restoresReplaced = false,
): Promise<void> {
  await requireCapability(planning, actor, schoolId, 'publish');
  checked(date.or(z.literal('')), firstDay, 'firstDay');
  await planning.locks.hold(PUBLICATION_STREAM, schoolId, async (sql) => {
    const { affected } = await sql.delete(PublicationTable, {
      schoolId,
      firstDay,
      ...(restoresReplaced && { isReplaced: false }),
    });
    if (!affected) throw Refusal.of('NOT_FOUND', msg('No publication begins on that day.'), 'firstDay');
    const restored = (await replacedOf(sql, schoolId)).find((own) => own.firstDay === firstDay);
    if (restored) await sql.update(PublicationTable, { ...restored }, { isReplaced: false, replacedAt: 0 });
    await audit(sql, actor, 'withdraw', { schoolId, detail: firstDay || null });
    await announce(sql, schoolId, 'withdrawn', firstDay);
  });
}

/** Tells whoever follows a school's publications, and every server that has them in memory. Returns their revision. */
export async function announce(
  transaction: Sql,
  schoolId: string,
  action: PublicationChangeRow['action'],
  firstDay: string,
): Promise<number> {
  const revision = ((await lockStream(transaction, PUBLICATION_STREAM, schoolId)) ?? 0) + 1;
  await appendEntry(transaction, PUBLICATION_STREAM, {
    schoolId,
    revision,
    schoolRevision: (await revisionOf(transaction, SCHOOL_STREAM, schoolId)) ?? 0,
    at: new Date(),
    action,
    firstDay,
  });
  return revision;
}

export function followPublications(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  afterRevision?: number,
): Promise<Follower<PublicationChangeRow>> {
  return followStream(
    planning,
    actor,
    { stream: PUBLICATION_STREAM, schoolId, capability: 'read' },
    afterRevision,
  );
}

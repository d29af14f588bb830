import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { groupBy } from '../../common/collections';
import { dayAt } from '../../common/dates';
import { msg } from '../../language/message';
import type { PlacedSession } from '../../school/timetable';
import { isHard } from '../../problem/constraints';
import { evaluatePlacement, explainFindings, withVerdict } from '../../problem/evaluation';
import { insertRows } from '../../store/insert';
import { type PublicationRow, PublicationTable } from '../../store/tables/publications';
import { type Actor, lockAs, requireRole } from '../access/actor';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';
import { date } from '../../school/fields';
import type { School } from '../../school/school';
import type { Sql } from '../../store/database';
import { checked } from '../checked';
import { type SchoolState } from '../school-state';

const MOST_PUBLICATIONS = 50;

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
  return lockAs(planning, actor, schoolId, 'PLANNER', async (sql, state) => {
    const { revision, school } = state;
    if ((options.expectedRevision ?? revision) !== revision)
      throw Refusal.of(
        'CONFLICT',
        msg('The school has changed; it is at revision {revision} now.', { revision }),
        'expectedRevision',
      );
    const timetable = withVerdict(state.workingTimetable, evaluatePlacement(state.problem, state.placement));
    if (timetable.broken && !options.acceptViolations)
      throw Refusal.breaking(explainFindings(state.problem, state.placement, isHard));
    const idsOf = (list: 'lessons' | 'teachers' | 'classes' | 'pupils' | 'rooms'): Record<string, string> =>
      Object.fromEntries(state.entities[list].map(({ id, data }) => [data.id, id]));
    const lessons = idsOf('lessons');
    const days = await firstDaysOf(sql, schoolId);
    const firstDay =
      checked(date.optional(), options.firstDay, 'firstDay') ?? holdingOn(days, today(school)) ?? '';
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
    await sql.delete(PublicationTable, { schoolId, firstDay, isReplaced: true });
    await sql.update(PublicationTable, { schoolId, firstDay }, { isReplaced: true });
    await insertRows(sql, [['publication', [row]]]);
    return row;
  });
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

export async function firstDaysOf(sql: Sql, schoolId: string): Promise<string[]> {
  const rows = await sql.find(PublicationTable, {
    select: { schoolId: true, firstDay: true, isReplaced: true },
    where: { schoolId, isReplaced: false },
    order: { firstDay: 'ASC' },
  });
  return rows.map(({ firstDay }) => firstDay);
}

/** Before the first publication's day, that one is all there is to show. */
function holdingOn(firstDays: string[], day: string): string | undefined {
  return firstDays.findLast((firstDay) => firstDay <= day) ?? firstDays.at(0);
}

export function today({ term }: Pick<School, 'term'>): string {
  return dayAt(new Date(), term?.timeZone);
}

/** The publication that holds on a day, by default today. */
export async function readPublication(
  { database: { sql } }: Planning,
  { id: schoolId, school }: SchoolState,
  on?: unknown,
): Promise<PublicationRow | null> {
  const firstDay = holdingOn(
    await firstDaysOf(sql, schoolId),
    checked(date.optional(), on, 'on') ?? today(school),
  );
  return firstDay === undefined
    ? null
    : sql.findOneBy(PublicationTable, { schoolId, firstDay, isReplaced: false });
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
  await requireRole(planning, actor, schoolId, 'PLANNER');
  checked(date.or(z.literal('')), firstDay, 'firstDay');
  const { affected } = await planning.states.lock(schoolId, async (sql) => {
    const deleted = await sql.delete(PublicationTable, {
      schoolId,
      firstDay,
      ...(restoresReplaced && { isReplaced: false }),
    });
    await sql.update(PublicationTable, { schoolId, firstDay }, { isReplaced: false });
    return deleted;
  });
  if (!affected) throw Refusal.of('NOT_FOUND', msg('No publication begins on that day.'), 'firstDay');
}

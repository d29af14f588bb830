import { randomUUID } from 'node:crypto';
import { groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import type { PlacedSession } from '../../school/timetable';
import { isHard } from '../../problem/constraints';
import { evaluatePlacement, explainFindings, withVerdict } from '../../problem/evaluation';
import { insertRows } from '../../store/insert';
import { type PublicationRow, PublicationTable } from '../../store/tables/publications';
import { type Actor, noSuchSchool, requireRole } from '../access/actor';
import type { Planning } from '../planning';
import { Refusal } from '../refusal';

export interface PublishOptions {
  expectedRevision?: number;
  acceptViolations?: boolean;
}

/** Makes the working timetable, as it is now, the one that calendar links show. */
export async function publish(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  options: PublishOptions,
): Promise<PublicationRow> {
  await requireRole(planning, actor, schoolId, 'PLANNER');
  return planning.states.lock(schoolId, async (sql, state) => {
    if (!state) throw noSuchSchool();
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
    const idsOf = (list: 'lessons' | 'teachers' | 'classes'): Record<string, string> =>
      Object.fromEntries(state.entities[list].map(({ id, data }) => [data.id, id]));
    const lessons = idsOf('lessons');
    const sessions = carryIdentities(
      await sql.findOneBy(PublicationTable, { schoolId }),
      timetable.sessions,
      lessons,
    );
    const row: PublicationRow = {
      schoolId,
      revision,
      publishedAt: new Date(),
      authorName: actor.name,
      school,
      timetable,
      identities: { lessons, teachers: idsOf('teachers'), classes: idsOf('classes'), sessions },
    };
    await sql.delete(PublicationTable, { schoolId });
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

export function readPublication({ database }: Planning, schoolId: string): Promise<PublicationRow | null> {
  return database.sql.findOneBy(PublicationTable, { schoolId });
}

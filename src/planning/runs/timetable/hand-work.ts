// What planners have done to the working timetable since a run began, which its results know nothing of.
import { isDeepStrictEqual } from 'node:util';
import { IsNull, MoreThan, Not } from 'typeorm';
import { groupBy } from '../../../common/collections';
import type { Entities, Kind, WorkingSession } from '../../../school/entities';
import type { PlacedSession, Timetable } from '../../../school/timetable';
import { toTimetable } from '../../../problem/placement';
import { positionOf } from '../../../problem/problem';
import { UNPLACED } from '../../../problem/time';
import type { Sql } from '../../../store/database';
import type { Stored } from '../../../store/records';
import type { RunRow } from '../../../store/tables/runs';
import { type ChangeRow, ChangeTable } from '../../../store/tables/schools';
import { type SchoolState, TIMETABLE_KINDS } from '../../school-state';

/** Those that still stand, the earliest first. An adoption has overwritten all before it. */
export async function changesByHand(sql: Sql, { schoolId, revision }: RunRow): Promise<ChangeRow[]> {
  const standing = { schoolId, reverts: IsNull(), undone: false };
  const adoption = await sql.findOne(ChangeTable, {
    select: { schoolId: true, revision: true },
    where: { ...standing, revision: MoreThan(revision), action: 'candidateAdopt' },
    order: { revision: 'DESC' },
  });
  const changes = await sql.find(ChangeTable, {
    where: {
      ...standing,
      revision: MoreThan(adoption?.revision ?? revision),
      action: Not('schoolImportInto'),
    },
    order: { revision: 'ASC' },
  });
  // A session that only follows its lesson or the week was not placed by anyone.
  return changes.filter(
    ({ entities }) =>
      entities.some(({ kind }) => TIMETABLE_KINDS.includes(kind)) &&
      entities.every(({ kind }) => kind === 'fixings' || TIMETABLE_KINDS.includes(kind)),
  );
}

/** A timetable of the school as it is now, with the sessions and duties of these changes where the board has them. */
export function withHandWork(timetable: Timetable, changes: ChangeRow[], state: SchoolState): Timetable {
  const steps = changes.flatMap(({ entities }) => entities);
  const plain = <K extends Kind>(kind: K, side: 'before' | 'after'): Entities[K][] =>
    steps
      .filter((step) => step.kind === kind && step[side])
      .map((step) => state.plain(kind, step[side] as Stored<K>));

  const placed = groupBy(placedNow(state, plain('placements', 'after')), ({ lesson }) => lesson);
  const left = groupBy(plain('placements', 'before'), ({ lesson }) => lesson);
  const working = groupBy(state.workingTimetable.sessions, ({ lesson }) => lesson);
  const own = groupBy(timetable.sessions, ({ lesson }) => lesson);
  for (const [lesson, kept] of placed)
    own.set(
      lesson,
      exchanged(own.get(lesson) ?? [], kept, left.get(lesson) ?? []) ?? working.get(lesson) ?? [],
    );

  const duties = [...plain('duties', 'before'), ...plain('duties', 'after')];
  const isTouched = (duty: object): boolean => duties.some((other) => isDeepStrictEqual(other, duty));
  return {
    format: timetable.format,
    sessions: [...own.values()].flat(),
    standby: [
      ...timetable.standby.filter((duty) => !isTouched(duty)),
      ...state.list('duties').filter(isTouched),
    ],
  };
}

function placedNow({ problem, placement }: SchoolState, sessions: WorkingSession[]): PlacedSession[] {
  const chosen = new Set(sessions.map((session) => positionOf(problem, session)));
  const starts = placement.starts.map((start, session) => (chosen.has(session) ? start : UNPLACED));
  return toTimetable(problem, { ...placement, starts }).sessions;
}

/** One lesson's sessions, of which the likeliest give way to the `kept`. Undefined if the lesson is divided otherwise. */
function exchanged(
  sessions: PlacedSession[],
  kept: PlacedSession[],
  formerPlaces: WorkingSession[],
): PlacedSession[] | undefined {
  const others = [...sessions];
  for (const own of kept) {
    const liesAt = ({ day, period }: Pick<PlacedSession, 'day' | 'period'>, other: PlacedSession): boolean =>
      other.day === day && other.period === period;
    const alike = others.filter(({ length, session }) => length === own.length && session === own.session);
    const replaced =
      alike.find((other) => liesAt(own, other)) ??
      alike.find((other) => formerPlaces.some((place) => liesAt(place, other))) ??
      alike.find(({ day }) => day === own.day) ??
      alike.at(0);
    if (!replaced) return undefined;
    others.splice(others.indexOf(replaced), 1);
  }
  return [...kept, ...others];
}

import { isDeepStrictEqual } from 'node:util';
import { type Entities, mapReferences } from '../../school/entities';
import type { Timetable } from '../../school/timetable';
import { slotOfTime } from '../../problem/grid';
import { toPlacement } from '../../problem/placement';
import type { Problem } from '../../problem/problem';
import { keysOfAssigned } from '../../problem/staffing';
import { UNPLACED } from '../../problem/time';
import { eachPaced } from '../../store/paced';
import type { Stored } from '../../store/records';
import type { PendingChange } from './pending-change';

/** A timetable as the working one has it, in keys. */
export type WorkingEntries = { [K in 'placements' | 'duties']: Entities[K][] };

export function workingEntriesOf(problem: Problem, timetable: Timetable): WorkingEntries {
  const { starts, assigned } = toPlacement(problem, timetable).placement;
  const placements = problem.sessions.flatMap(({ lesson, number }, session) =>
    starts[session] === UNPLACED
      ? []
      : {
          lesson: lesson.id,
          session: number,
          ...slotOfTime(problem.school.week, starts[session]),
          ...keysOfAssigned(problem, session, assigned[session]),
        },
  );
  return { placements, duties: timetable.standby };
}

/** Makes a timetable of the school as it is now the working one. Only what differs is written. */
export async function replaceTimetable(
  pending: PendingChange,
  { placements, duties }: WorkingEntries,
): Promise<void> {
  const { state } = pending;
  const replace = async <K extends 'placements' | 'duties'>(
    kind: K,
    plain: Entities[K][],
    identify: (data: Entities[K]) => string,
  ): Promise<void> => {
    const old = new Map<string, Stored<K>>(
      state.entities[kind].map((stored) => [identify(stored.data), stored]),
    );
    const entries = plain.map((entry) =>
      mapReferences(kind, entry, (list, key) => state.idOf(list, key) ?? key),
    );
    await eachPaced(new Map(entries.map((entry) => [identify(entry), entry])), ([identity, data]) => {
      if (!isDeepStrictEqual(old.get(identity)?.data, data)) pending.write(kind, data, old.get(identity));
      old.delete(identity);
    });
    for (const stored of old.values()) pending.remove(kind, stored);
  };
  await replace('placements', placements, ({ lesson, session }) => `${lesson} ${session}`);
  await replace('duties', duties, ({ teacher, day, period }) => `${teacher} ${period} ${day}`);
}

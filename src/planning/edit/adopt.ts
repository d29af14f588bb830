import { isDeepStrictEqual } from 'node:util';
import { keysOfRooms } from '../../problem/staffing';
import { type Entities, mapReferences } from '../../school/entities';
import type { Timetable } from '../../school/timetable';
import { slotOfTime } from '../../problem/grid';
import { toPlacement } from '../../problem/placement';
import { UNPLACED } from '../../problem/time';
import type { Stored } from '../../store/records';
import type { PendingChange } from './pending-change';

/** Makes a timetable of the school as it is now the working one. Only what differs is written. */
export function replaceTimetable(pending: PendingChange, timetable: Timetable): void {
  const { state } = pending;
  const { problem, school } = state;
  const { starts, rooms } = toPlacement(problem, timetable).placement;
  const placements = problem.sessions.flatMap(({ lesson, number }, session) =>
    starts[session] === UNPLACED
      ? []
      : {
          lesson: lesson.id,
          session: number,
          ...slotOfTime(school.week, starts[session]),
          ...keysOfRooms(problem, session, rooms[session]),
        },
  );
  const replace = <K extends 'placements' | 'duties'>(
    kind: K,
    plain: Entities[K][],
    identify: (data: Entities[K]) => string,
  ): void => {
    const old = new Map<string, Stored<K>>(
      state.entities[kind].map((stored) => [identify(stored.data), stored]),
    );
    const entries = plain.map((entry) =>
      mapReferences(kind, entry, (list, key) => state.idOf(list, key) ?? key),
    );
    for (const [identity, data] of new Map(entries.map((entry) => [identify(entry), entry]))) {
      if (!isDeepStrictEqual(old.get(identity)?.data, data)) pending.write(kind, data, old.get(identity));
      old.delete(identity);
    }
    for (const stored of old.values()) pending.remove(kind, stored);
  };
  replace('placements', placements, ({ lesson, session }) => `${lesson} ${session}`);
  replace('duties', timetable.standby, ({ teacher, day, period }) => `${teacher} ${period} ${day}`);
}

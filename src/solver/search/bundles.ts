import { range } from '../../common/collections';
import { RELATIONS } from '../../problem/pairs';
import { HARD } from './timetable/ledger';
import type { RatedTimetable } from './timetable/rated-timetable';

/** Sessions that hard rules hold at fixed distances, so that they are placed as one. Most have one member. */
export interface Bundle {
  sessions: number[];
  /** Each session's start, relative to the first one's. */
  offsets: number[];
  /** The starts of the first session that are open to all. */
  starts: number[];
}

/** The bundle of each session. */
export function findBundles({ state, pairs }: RatedTimetable): Bundle[] {
  const bundleOf: Bundle[] = [];
  const alone = (session: number): Bundle => ({
    sessions: [session],
    offsets: [0],
    starts: state.startsOf[session],
  });
  for (const seed of range(state.lengthOf.length)) {
    if (seed in bundleOf) continue;
    const sessions = [seed];
    const offsets = [0];
    for (let index = 0; index < sessions.length; index++) {
      for (const { relation, price, first, second } of pairs.termsOf[sessions[index]]) {
        const other = first + second - sessions[index];
        if (price !== HARD || sessions.includes(other) || other in bundleOf) continue;
        const { tie } = RELATIONS[relation];
        if (tie === 'none' || tie === 'loose') continue;
        const distance = tie === 'sameStart' ? 0 : state.lengthOf[first];
        sessions.push(other);
        offsets.push(offsets[index] + (other === second ? distance : -distance));
      }
    }
    const starts = state.startsOf[seed].filter((start) =>
      sessions.every((session, index) => state.mayStart(session, start + offsets[index])),
    );
    const collides = sessions.some((session, index) =>
      sessions
        .slice(0, index)
        .some(
          (other, otherIndex) =>
            offsets[index] < offsets[otherIndex] + state.lengthOf[other] &&
            offsets[otherIndex] < offsets[index] + state.lengthOf[session] &&
            state.resourcesOf[session].some((resource) => state.resourcesOf[other].includes(resource)),
        ),
    );
    // The distances are only one way to keep the rules; where it fails, repair looks for another.
    const bundle = starts.length > 0 && !collides ? { sessions, offsets, starts } : undefined;
    for (const session of sessions) bundleOf[session] = bundle ?? alone(session);
  }
  return bundleOf;
}

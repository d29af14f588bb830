import { extended, unique } from '../../common/collections';
import type { Constraint } from '../constraints';
import type { Problem } from '../problem';
import { startsTouching, type WeekMask } from '../time';

type Unlabelled<Kind> = Kind extends unknown ? Omit<Kind, 'rule' | 'price'> & { price?: number } : never;

/** A constraint as a rule states it. The compiler adds the rule's name and, unless it has one, its price. */
export type Demand = Unlabelled<Constraint>;

/** `false` and `undefined` stand for none, so that a rule can say `applies && demand`. */
export type Demands = Demand | false | undefined | (Demand | false)[];

export function labelled(
  demands: Demands,
  label: Pick<Constraint, 'rule' | 'price' | 'sessionRule' | 'account'>,
): Constraint[] {
  if (!demands) return [];
  return (Array.isArray(demands) ? demands : [demands]).flatMap((demand) =>
    demand ? (extended(label, demand) as Constraint) : [],
  );
}

/** The first `length` periods of the session touch none of the times. */
export function avoiding(session: number, times: WeekMask, length = 1): Demand {
  return { kind: 'starts', session, forbidden: times.map((periods) => startsTouching(periods, length)) };
}

/** The session has one of the rooms. */
export function inOneOf(session: number, rooms: number[]): Demand {
  return { kind: 'pin', sessions: [session], start: undefined, rooms, roomCount: 1 };
}

/** Each of these needs that has none of its rooms is one breach. */
export function eachServed(session: number, needs: number[][]): Demand[] {
  const rooms = unique(needs.flat());
  return needs.map((_, served) => ({
    kind: 'pin',
    sessions: [session],
    start: undefined,
    rooms,
    roomCount: served + 1,
  }));
}

/** All rooms that some sessions can have or, with `picked`, all teachers. */
export function candidatesFor({ sessions }: Problem, some: number[], teacher?: 'picked'): number[] {
  return unique(
    some.flatMap((session) =>
      sessions[session].needs.flatMap((need) => (need.teacher === teacher ? need.candidates : [])),
    ),
  );
}

/** The sessions have no more picked teachers than one of them needs. */
export function keepingTeachers(problem: Problem, sessions: number[]): Demand | false {
  const bound = Math.max(
    ...sessions.map((session) => problem.sessions[session].lesson.teacherChoices?.length ?? 0),
  );
  if (bound === 0 || sessions.length < 2) return false;
  return {
    kind: 'assignment',
    count: 'different',
    sessions,
    assignables: candidatesFor(problem, sessions, 'picked'),
    bound,
  };
}

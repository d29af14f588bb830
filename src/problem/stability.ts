import { byId, groupBy, lookUp, range } from '../common/collections';
import type { Lesson } from '../school/school';
import type { Constraint } from './constraints';
import type { Placement, Problem } from './problem';
import { covered, dayOf, UNPLACED } from './time';

export interface Stability {
  /** Move at most this many, and make the cost as low as that allows. Absent: move as few as possible. */
  maxMoves?: number;
  /** If either is given, only the sessions of these may move. */
  onlyClasses?: string[];
  onlyTeachers?: string[];
}

/** What a move costs in multiples of the highest other price: enough to put it before everything else. */
const MOVE_FACTOR = 1000;

/** The problem of re-solving from `origin`. */
export function withStability(problem: Problem, origin: Placement, stability: Stability): Problem {
  const { sessions, constraints, school } = problem;
  const { maxMoves, onlyClasses, onlyTeachers } = stability;
  const kindOf = (session: number): string => `${sessions[session].length} ${sessions[session].lesson.id}`;
  const alike = groupBy(range(sessions.length), kindOf);
  const homes = sessions.map((_, session) =>
    lookUp(alike, kindOf(session))
      .map((other) => origin.starts[other])
      .filter((start) => start !== UNPLACED),
  );
  const prices = constraints.flatMap(({ price }) => price || []);
  const moves = { kind: 'moves', rule: 'moved', homes } as const;
  const added: Constraint[] =
    maxMoves === undefined
      ? [{ ...moves, bound: 0, price: MOVE_FACTOR * prices.reduce((a, b) => Math.max(a, b), 1) }]
      : // The small price keeps a session where it is unless moving it gains something.
        [
          { ...moves, bound: maxMoves, price: undefined },
          { ...moves, bound: 0, price: prices.reduce((a, b) => Math.min(a, b), 1) / MOVE_FACTOR },
        ];

  const groups = byId(school.pupilGroups);
  const mayMove = ({ classes, pupilGroups, teachers }: Lesson): boolean =>
    (!onlyClasses && !onlyTeachers) ||
    [...classes, ...pupilGroups.map((id) => lookUp(groups, id).class)].some((id) =>
      onlyClasses?.includes(id),
    ) ||
    teachers.some((id) => onlyTeachers?.includes(id));
  const singled = sessions.map((own, session) => {
    const start = origin.starts[session];
    if (start === UNPLACED || mayMove(own.lesson)) return own;
    const forbidden = range(problem.days).map(
      (day) => covered(0, problem.periods) & ~(day === dayOf(start) ? covered(start, 1) : 0),
    );
    added.push({ kind: 'starts', rule: 'staysPut', price: undefined, session, forbidden });
    return { ...own, numbered: true };
  });
  return { ...problem, sessions: singled, constraints: [...constraints, ...added] };
}

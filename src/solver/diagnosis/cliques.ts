import { groupBy, range, sum } from '../../common/collections';
import { listed, msg } from '../../language/message';
import { exclusiveSessions, periodsOf, type Problem, sessionsByLesson } from '../../problem/problem';
import { countPeriods, covered, periodsIn, type WeekMask } from '../../problem/time';
import type { Conflict } from '../explanation';
import { conflict, lessonsOf } from './conflict';

/**
 * Sets of sessions of which no two can share a period, because each pair shares a teacher or pupils.
 * They are grown greedily, the longest first, from each lesson's sessions.
 */
export function findCliques(problem: Problem): number[][] {
  const lessons = sessionsByLesson(problem);
  const lengths = lessons.map((sessions) => periodsOf(problem, sessions));
  const ofResource: number[][] = problem.resources.map(() => []);
  lessons.forEach(([session], lesson) =>
    problem.sessions[session].resources.forEach((resource) => ofResource[resource].push(lesson)),
  );
  const clashes = lessons.map(([session]) => {
    const others = new Set<number>();
    for (const resource of problem.sessions[session].resources)
      for (const other of ofResource[resource]) others.add(other);
    return others;
  });
  const cliques = new Map<string, number[]>();
  lessons.forEach((_, seed) => {
    const clique = [seed];
    const weight = (lesson: number): number => lengths[lesson] * clashes[lesson].size;
    for (const next of [...clashes[seed]].sort((a, b) => weight(b) - weight(a))) {
      if (next !== seed && clique.every((member) => clashes[next].has(member))) clique.push(next);
    }
    cliques.set(clique.sort((a, b) => a - b).join(), clique);
  });
  return [...cliques.values()].map((clique) => clique.flatMap((lesson) => lessons[lesson]));
}

/** Mutually clashing lessons that are longer together than the periods open to them. */
export function crowdedCliques(problem: Problem, starts: WeekMask[]): Conflict[] {
  const reach = starts.map((open, session) =>
    open.map((day) =>
      periodsIn(day).reduce((mask, period) => mask | covered(period, problem.sessions[session].length), 0),
    ),
  );
  const openPeriods = (sessions: number[]): number =>
    sum(
      range(problem.days).map((day) =>
        countPeriods(sessions.reduce((mask, session) => mask | reach[session][day], 0)),
      ),
    );
  const isCrowded = (sessions: number[]): boolean => periodsOf(problem, sessions) > openPeriods(sessions);
  let sessions = [...exclusiveSessions(problem), ...findCliques(problem)].find(isCrowded);
  if (!sessions) return [];
  for (const lesson of lessonsOf(problem, sessions)) {
    const others: number[] = sessions.filter((session) => problem.sessions[session].lesson.id !== lesson);
    if (isCrowded(others)) sessions = others;
  }
  const lessonsOfResource = groupBy(
    sessions.flatMap((session) =>
      problem.sessions[session].resources.map((resource) => ({ resource, session })),
    ),
    ({ resource }) => resource,
  );
  const shared = [...lessonsOfResource].filter(
    ([, uses]) =>
      lessonsOf(
        problem,
        uses.map(({ session }) => session),
      ).length > 1,
  );
  const reason = msg(
    'no two sessions of {lessons} can share a period, since each pair shares a teacher or pupils; together they need {needed} periods, and only {open} are open to them',
    {
      lessons: listed(lessonsOf(problem, sessions), 30),
      needed: periodsOf(problem, sessions),
      open: openPeriods(sessions),
    },
  );
  return [
    conflict(problem, reason, {
      rules: ['clash'],
      sessions,
      resources: shared.map(([resource]) => resource),
    }),
  ];
}

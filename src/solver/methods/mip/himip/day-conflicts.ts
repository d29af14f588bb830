// Logic-based Benders decomposition: a day that has failed gives the week model cuts.
import type { Problem } from '../../../../problem/problem';
import { type Treatment, wholeScope } from '../../../model/scope';
import { solveInThread } from '../../../model/solve-in-thread';
import { isInCore, keepingOnly } from '../hard-rules';
import { focusOn } from '../lns/partial-timetable';
import type { ModelRunner } from '../model-runner';
import { onlyOn } from './day-model';

const MODEL_SECONDS = 0.2;

/** Sessions that are proven not to fit on a day together. */
export interface DayConflict {
  day: number;
  sessions: number[];
}

/** Looks for one among those that stood in the way of a session that its day had no place for, and shrinks it. */
export function findDayConflict(
  runner: ModelRunner,
  leftOut: number,
  dayOfSession: number[],
): DayConflict | undefined {
  const day = dayOfSession[leftOut];
  let sessions = rivalsOf(runner.problem, leftOut).filter((session) => dayOfSession[session] === day);
  if (mayFit(runner, { day, sessions })) return undefined;
  for (const session of sessions) {
    const rest = sessions.filter((other) => other !== session);
    if (!mayFit(runner, { day, sessions: rest })) sessions = rest;
  }
  return { day, sessions };
}

/** A session, and those with which it shares a teacher, pupils or a rule. */
function rivalsOf({ sessions, resources, constraints }: Problem, session: number): number[] {
  const people = sessions[session].resources.flatMap((resource) => resources[resource].sessions);
  const ruled = constraints.flatMap((own) =>
    own.price === undefined && 'sessions' in own && own.sessions.includes(session) ? own.sessions : [],
  );
  return [...new Set([session, ...people, ...ruled])];
}

function mayFit({ problem, thread, highs, iteration }: ModelRunner, { day, sessions }: DayConflict): boolean {
  const treatments = problem.sessions.map((_, session): Treatment =>
    sessions.includes(session) ? { is: 'free', within: onlyOn(problem, day) } : { is: 'pending' },
  );
  const scope = {
    ...wholeScope(problem),
    treatments,
    dutyDays: [],
    focus: focusOn(problem, sessions),
    priceOf: keepingOnly((constraint) => isInCore(problem, constraint)),
  };
  const effort = { seconds: MODEL_SECONDS, anySolution: true };
  const label = { kind: 'diagnosis', iteration } as const;
  return solveInThread(thread, highs, { label, scope, effort }).progress.status !== 'INFEASIBLE';
}

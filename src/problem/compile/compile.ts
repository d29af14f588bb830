import { groupBy, lookUp, range } from '../../common/collections';
import type { School } from '../../school/school';
import { maskOfSlots } from '../grid';
import type { Problem } from '../problem';
import { covered } from '../time';
import { weekSharesOf } from '../weeks';
import { separateAccounts } from './accounts';
import { applyRules, type Finder } from './apply-rules';
import { byWeek } from './by-week';
import { Needs } from './needs';
import { addResources } from './resources';
import { compileSessions } from './sessions';

/** Compiles a validated school to sessions, resources and the few kinds of constraint. */
export function compile(school: School): Problem {
  const rooms = new Needs(school);
  const problem = compileBare(school, rooms);
  const { sessions } = problem;
  const ofLesson = groupBy(range(sessions.length), (session) => sessions[session].lesson.id);
  const find: Finder = {
    rooms,
    sessions: ({ lesson, session }) => {
      const all = lookUp(ofLesson, lesson);
      return session === undefined ? all : [all[session - 1]];
    },
  };
  const stated = applyRules(problem, addResources(problem), find);
  problem.constraints = separateAccounts(
    problem,
    stated.flatMap((constraint) => byWeek(problem, constraint)),
  );
  return problem;
}

/** The sessions and rooms alone, without people or rules. */
export function compileBare(school: School, rooms = new Needs(school)): Problem {
  const { week } = school;
  const { sessions, choices } = compileSessions(school, rooms);
  return {
    school,
    days: week.days.length,
    periods: week.periods,
    longBreaks: week.longBreaksAfter.reduce((mask, period) => mask | covered(period - 1, 1), 0),
    closed: maskOfSlots(week, week.blocked),
    weekShares: weekSharesOf(school),
    sessions,
    choices,
    resourcesOfTeacher: [],
    resources: [],
    assignables: rooms.all(),
    constraints: [],
  };
}

import type { Constraint } from '../../src/problem/constraints';
import { assess } from '../../src/problem/evaluate/assess';
import { emptyPlacement } from '../../src/problem/placement';
import type { Placement, Problem } from '../../src/problem/problem';

/** The least cost of a valid timetable, found by trying every start, room and duty. It trusts only the evaluator. */
export function exhaustiveOptimum(problem: Problem): number | undefined {
  const placement = emptyPlacement(problem);
  const { starts, assigned } = placement;
  const dutyTimes = new Set(problem.constraints.flatMap((own) => (own.kind === 'standby' ? own.time : [])));
  const duties = [...dutyTimes].flatMap((time) =>
    problem.school.teachers.map((_, teacher) => ({ teacher, time })),
  );
  let best: number | undefined;
  const options: (number | undefined)[] = [];
  // Most timetables are turned down, which takes only some of the rules.
  const hard = withOnly(problem, ({ price }) => price === undefined);
  const final = withOnly(hard, ({ rule }) => FINAL.includes(rule));
  const places = problem.sessions.map((_, session) => placesOf(final, session));

  const place = (session: number): void => {
    if (session === starts.length) {
      for (let chosen = 0; chosen < 2 ** duties.length; chosen++) {
        const complete = { ...placement, duties: duties.filter((_, index) => (chosen >> index) & 1) };
        const { broken } = assess(hard, complete);
        if (broken.length === 0) best = Math.min(assess(problem, complete).cost, best ?? Infinity);
        // Duties can mend nothing but a lack of standby.
        if (chosen === 0 && broken.some(({ rule }) => rule !== 'standbyMinimum')) return;
      }
      return;
    }
    const { length, resources, choice, option } = problem.sessions[session];
    if (choice !== undefined) {
      const [first] = problem.choices[choice].flat().sort((a, b) => a - b);
      if (session === first && options[choice] === undefined) {
        for (options[choice] of problem.choices[choice].keys()) place(session);
        options[choice] = undefined;
        return;
      }
      [starts[session], assigned[session]] = [-1, []];
      if (options[choice] !== option) return place(session + 1);
    }
    for (const { start, roomSet } of places[session]) {
      const clashes = (other: number) =>
        other < session &&
        starts[other] >= 0 &&
        starts[other] < start + length &&
        start < starts[other] + problem.sessions[other].length;
      if (resources.some((resource) => problem.resources[resource].sessions.some(clashes))) continue;
      [starts[session], assigned[session]] = [start, roomSet];
      starts.fill(-1, session + 1);
      assigned.fill([], session + 1);
      if (session === starts.length - 1 || !isHopeless(final, placement)) place(session + 1);
    }
  };
  place(0);
  return best;
}

/** Rules that no further session can mend. */
const FINAL = [
  'clash',
  'blocked',
  'allowedTimes',
  'forbiddenTimes',
  'allowedStarts',
  'forbiddenStarts',
  'minDaysApart',
  'notOverlapping',
  'oncePerDay',
  'doubleAcrossBreak',
];

const withOnly = (problem: Problem, keeps: (constraint: Constraint) => boolean): Problem => ({
  ...problem,
  constraints: problem.constraints.filter(keeps),
});

const isHopeless = (problem: Problem, placement: Placement): boolean =>
  assess(problem, placement).broken.some(({ rule }) => FINAL.includes(rule));

/** Every start and set of rooms, but for those that the evaluator refuses even with nothing else placed. */
function placesOf(problem: Problem, session: number) {
  const { length, needs } = problem.sessions[session];
  const roomSets = needs.reduce<number[][]>(
    (sets, need) =>
      sets.flatMap((set) => [
        ...need.candidates.map((room) => [...set, room]),
        ...(need.optional ? [set] : []),
      ]),
    [[]],
  );
  const places: { start: number; roomSet: number[] }[] = [];
  for (let day = 0; day < problem.days; day++)
    for (let start = day * 32; start + length <= day * 32 + problem.periods; start++)
      places.push(...roomSets.map((roomSet) => ({ start, roomSet })));
  return places.filter(({ start, roomSet }) => {
    const alone = emptyPlacement(problem);
    [alone.starts[session], alone.assigned[session]] = [start, roomSet];
    return !isHopeless(problem, alone);
  });
}

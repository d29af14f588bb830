// The meaning of the kinds of constraint that depend on a session's rooms and picked teachers.
import { pairs, sum, unique } from '../../common/collections';
import { appliesOnlyIfHeld, type ConstraintOf } from '../constraints';
import { workloadBreach } from '../measures';
import { placeOf } from '../problem';
import { covered, UNPLACED } from '../time';
import { daysTogether } from '../whole-days';
import { type Agenda, inOrder } from './agenda';
import { breach, type Finding } from './finding';

export function judgePin(constraint: ConstraintOf<'pin'>, { problem, starts, assigned }: Agenda): Finding[] {
  const { start, sessions } = constraint;
  if (appliesOnlyIfHeld(problem, constraint) && starts[sessions[0]] === UNPLACED) return [];
  const kept = sessions.some(
    (session) =>
      (start === undefined || starts[session] === start) &&
      constraint.rooms.filter((room) => assigned[session].includes(room)).length >= constraint.roomCount,
  );
  return breach(constraint, Number(!kept), { sessions });
}

export function judgeTravel(constraint: ConstraintOf<'travel'>, agenda: Agenda): Finding[] {
  const { problem, starts } = agenda;
  const buildingOf = (room: number): number | undefined => problem.assignables[room].building;
  const differ = (from: number, to: number): boolean =>
    (buildingOf(from) ?? buildingOf(to)) !== (buildingOf(to) ?? buildingOf(from));
  const findings: Finding[] = [];
  agenda.days[constraint.resource].forEach(({ sessions }, day) => {
    for (let index = 1; index < sessions.length; index++) {
      const previous = sessions[index - 1];
      const next = sessions[index];
      const { lesson, length } = problem.sessions[previous];
      const hurried =
        starts[previous] + length === starts[next] &&
        lesson !== problem.sessions[next].lesson &&
        (problem.longBreaks & covered(starts[next] - 1, 1)) === 0 &&
        agenda.assigned[previous].some((from) => agenda.assigned[next].some((to) => differ(from, to)));
      if (hurried) findings.push(...breach(constraint, 1, { sessions: [previous, next], day }));
    }
  });
  return findings;
}

export function judgeRoomChanges(constraint: ConstraintOf<'roomChanges'>, agenda: Agenda): Finding[] {
  const { problem, starts, assigned } = agenda;
  const { resource, place, bound, within = Infinity } = constraint;
  const placesOf = (session: number): string =>
    unique(assigned[session].flatMap((room) => placeOf(problem, place, room) ?? []))
      .toSorted()
      .join();
  const days = daysTogether(problem.days, constraint.per).map((together) => {
    const sessions = together
      .flatMap((day) => agenda.days[resource][day].sessions)
      .filter((session) => placesOf(session) !== '');
    const changes = sessions.slice(1).filter((next, index) => {
      const previous = sessions[index];
      const between = starts[next] - starts[previous] - problem.sessions[previous].length;
      return placesOf(next) !== placesOf(previous) && between < within;
    });
    return { sessions, day: together[0], value: changes.length, bound };
  });
  if (constraint.per !== 'week') return days.flatMap((day) => breach(constraint, day.value - bound, day));
  const changing = days.filter(({ value }) => value > 0);
  const value = sum(changing.map((day) => day.value));
  return breach(constraint, value - bound, {
    sessions: changing.flatMap(({ sessions }) => sessions),
    value,
    bound,
  });
}

export function judgeAssignment(
  constraint: ConstraintOf<'assignment'>,
  { problem, starts, assigned }: Agenda,
): Finding[] {
  const { bound } = constraint;
  const countedOf = (session: number): number[] =>
    assigned[session].filter((room) => constraint.assignables.includes(room));
  const sessions = inOrder(starts, constraint.sessions).filter((session) => countedOf(session).length > 0);
  if (constraint.count === 'different') {
    const value = unique(sessions.flatMap(countedOf)).length;
    return breach(constraint, value - bound, { sessions, value, bound });
  }
  return pairs(sessions).flatMap(([first, next]) => {
    const isAdjacent = starts[first] + problem.sessions[first].length === starts[next];
    const moves = countedOf(first).some((room) => !assigned[next].includes(room));
    return breach(constraint, Number(isAdjacent && moves), { sessions: [first, next] });
  });
}

export function judgeWorkload(constraint: ConstraintOf<'workload'>, { assigned }: Agenda): Finding[] {
  const { assignable, loads, least, most } = constraint;
  const isTaught = (session: number): boolean => assigned[session].includes(assignable);
  const load = sum(loads.filter((_, index) => isTaught(constraint.sessions[index])));
  return breach(constraint, workloadBreach(constraint, load), {
    sessions: constraint.sessions.filter(isTaught),
    value: Number(load.toFixed(2)),
    bound: load < least ? least : most,
  });
}

// The meaning of the kinds of constraint that depend on a session's rooms.
import { pairs, sum, unique } from '../../common/collections';
import { appliesOnlyIfHeld, type ConstraintOf } from '../constraints';
import { workloadBreach } from '../measures';
import { placeOfRoom } from '../problem';
import { covered, UNPLACED } from '../time';
import { daysTogether } from '../whole-days';
import { type Agenda, inOrder } from './agenda';
import { breach, type Finding } from './finding';

export function judgePin(constraint: ConstraintOf<'pin'>, { problem, starts, rooms }: Agenda): Finding[] {
  const { start, sessions } = constraint;
  if (appliesOnlyIfHeld(problem, constraint) && starts[sessions[0]] === UNPLACED) return [];
  const kept = sessions.some(
    (session) =>
      (start === undefined || starts[session] === start) &&
      constraint.rooms.filter((room) => rooms[session].includes(room)).length >= constraint.roomCount,
  );
  return breach(constraint, Number(!kept), { sessions });
}

export function judgeTravel(constraint: ConstraintOf<'travel'>, agenda: Agenda): Finding[] {
  const { problem, starts } = agenda;
  const buildingOf = (room: number): number | undefined => problem.rooms[room].building;
  const differ = (from: number, to: number): boolean =>
    (buildingOf(from) ?? buildingOf(to)) !== (buildingOf(to) ?? buildingOf(from));
  const findings: Finding[] = [];
  agenda.days[constraint.resource].forEach(({ sessions }, day) => {
    for (let index = 1; index < sessions.length; index++) {
      const [previous, next] = [sessions[index - 1], sessions[index]];
      const { lesson, length } = problem.sessions[previous];
      const hurried =
        starts[previous] + length === starts[next] &&
        lesson !== problem.sessions[next].lesson &&
        (problem.longBreaks & covered(starts[next] - 1, 1)) === 0 &&
        agenda.rooms[previous].some((from) => agenda.rooms[next].some((to) => differ(from, to)));
      if (hurried) findings.push(...breach(constraint, 1, { sessions: [previous, next], day }));
    }
  });
  return findings;
}

export function judgeRoomChanges(constraint: ConstraintOf<'roomChanges'>, agenda: Agenda): Finding[] {
  const { problem, starts, rooms } = agenda;
  const { resource, place, bound, within = Infinity } = constraint;
  const placeOf = (session: number): string =>
    unique(rooms[session].flatMap((room) => placeOfRoom(problem, place, room) ?? []))
      .toSorted()
      .join();
  const days = daysTogether(problem.days, constraint.per).map((together) => {
    const sessions = together
      .flatMap((day) => agenda.days[resource][day].sessions)
      .filter((session) => placeOf(session) !== '');
    const changes = sessions.slice(1).filter((next, index) => {
      const previous = sessions[index];
      const between = starts[next] - starts[previous] - problem.sessions[previous].length;
      return placeOf(next) !== placeOf(previous) && between < within;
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

export function judgeRoomUse(
  constraint: ConstraintOf<'roomUse'>,
  { problem, starts, rooms }: Agenda,
): Finding[] {
  const { bound } = constraint;
  const roomsOf = (session: number): number[] =>
    rooms[session].filter((room) => constraint.rooms.includes(room));
  const sessions = inOrder(starts, constraint.sessions).filter((session) => roomsOf(session).length > 0);
  if (constraint.count === 'different') {
    const value = unique(sessions.flatMap(roomsOf)).length;
    return breach(constraint, value - bound, { sessions, value, bound });
  }
  return pairs(sessions).flatMap(([first, next]) => {
    const isAdjacent = starts[first] + problem.sessions[first].length === starts[next];
    const moves = roomsOf(first).some((room) => !rooms[next].includes(room));
    return breach(constraint, Number(isAdjacent && moves), { sessions: [first, next] });
  });
}

export function judgeWorkload(constraint: ConstraintOf<'workload'>, { rooms }: Agenda): Finding[] {
  const { room, loads, least, most } = constraint;
  const isTaught = (session: number): boolean => rooms[session].includes(room);
  const load = sum(loads.filter((_, index) => isTaught(constraint.sessions[index])));
  return breach(constraint, workloadBreach(constraint, load), {
    sessions: constraint.sessions.filter(isTaught),
    value: Number(load.toFixed(2)),
    bound: load < least ? least : most,
  });
}

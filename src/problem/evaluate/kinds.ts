import { groupBy, range, sum, unique } from '../../common/collections';
import {
  appliesOnlyIfHeld,
  applyByKind,
  type ByKind,
  type Constraint,
  type ConstraintOf,
} from '../constraints';
import { beyond, dailyBreach, idlePeriods, measureDay } from '../measures';
import { breaksPair, pairsOf } from '../pairs';
import { covered, dayOf, includesTime, UNPLACED } from '../time';
import { type Agenda, inOrder } from './agenda';
import { breach, type Finding } from './finding';

/** The meaning of each kind of constraint, written for clarity. The solving methods are held to it. */
const JUDGES: ByKind<Agenda, Finding[]> = {
  starts: judgeStarts,
  pattern: judgePattern,
  spread: judgeSpread,
  pairs: judgePairs,
  pin: judgePin,
  edge: judgeEdge,
  travel: judgeTravel,
  roomChanges: judgeRoomChanges,
  standby: judgeStandby,
  moves: judgeMoves,
};

export function judge(constraint: Constraint, agenda: Agenda): Finding[] {
  return applyByKind(JUDGES, constraint, agenda);
}

function judgeStarts(constraint: ConstraintOf<'starts'>, { starts }: Agenda): Finding[] {
  const { session, forbidden } = constraint;
  const isForbidden = starts[session] !== UNPLACED && includesTime(forbidden, starts[session]);
  return breach(constraint, Number(isForbidden), { sessions: [session] });
}

function judgeEdge(constraint: ConstraintOf<'edge'>, { days }: Agenda): Finding[] {
  return days[constraint.resource].flatMap(({ sessions }, day) =>
    sessions
      .slice(constraint.side === 'last' ? 0 : 1, -1)
      .filter((session) => constraint.sessions.includes(session))
      .flatMap((session) => breach(constraint, 1, { sessions: [session], day })),
  );
}

function judgeMoves(constraint: ConstraintOf<'moves'>, { starts }: Agenda): Finding[] {
  const { homes, bound } = constraint;
  const sessions = range(homes.length).filter((session) => !homes[session].includes(starts[session]));
  return breach(constraint, sessions.length - bound, { sessions, value: sessions.length, bound });
}

function judgeStandby(constraint: ConstraintOf<'standby'>, { duties }: Agenda): Finding[] {
  const { time, wanted: bound } = constraint;
  const value = duties.filter((duty) => duty.time === time).length;
  return breach(constraint, bound - value, { day: dayOf(time), periods: covered(time, 1), value, bound });
}

function judgePattern(constraint: ConstraintOf<'pattern'>, agenda: Agenda): Finding[] {
  const { measure, sense, bounds } = constraint;
  const days = agenda.days[constraint.resource];
  const interval =
    'periods' in measure && measure.periods !== covered(0, agenda.problem.periods)
      ? measure.periods
      : undefined;
  if (constraint.per === 'week') {
    const values = days.map((pattern) => measureDay(measure, pattern));
    const sessions = days.flatMap((pattern, day) => (values[day] > 0 ? pattern.sessions : []));
    const value = sum(values);
    return breach(constraint, beyond(sense, value, bounds[0]), {
      sessions,
      periods: interval,
      value,
      bound: bounds[0],
    });
  }
  const findings: Finding[] = [];
  days.forEach((pattern, day) => {
    const amount = dailyBreach(constraint, day, pattern);
    if (amount === 0) return;
    let periods = measure.of === 'gaps' ? idlePeriods(pattern, measure.lunch) : interval;
    if (constraint.namesFreePeriods && measure.of === 'load') {
      periods = measure.periods & ~(pattern.taught | pattern.blocked);
    }
    const value = measureDay(measure, pattern);
    findings.push(
      ...breach(constraint, amount, { sessions: pattern.sessions, day, periods, value, bound: bounds[day] }),
    );
  });
  return findings;
}

function judgeSpread(constraint: ConstraintOf<'spread'>, { starts }: Agenda): Finding[] {
  const { bound, meetings } = constraint;
  const placed = inOrder(starts, constraint.sessions);
  const days = [...groupBy(placed, (session) => dayOf(starts[session]))];
  switch (constraint.count) {
    case 'meetingsPerDay':
      return days.flatMap(([day, sessions]) => {
        const value = unique(
          sessions.map((session) => meetings?.[constraint.sessions.indexOf(session)] ?? session),
        ).length;
        return breach(constraint, value - bound, { sessions, day, value, bound });
      });
    case 'daysUsed':
      return breach(constraint, days.length - bound, { sessions: placed, value: days.length, bound });
    case 'sessions':
      return breach(constraint, placed.length - bound, { sessions: placed, value: placed.length, bound });
    case 'fullDays':
      return days.flatMap(([day, sessions]) =>
        breach(constraint, Number(sessions.length < bound), { sessions, day, value: sessions.length, bound }),
      );
  }
}

function judgePairs(constraint: ConstraintOf<'pairs'>, { starts, problem }: Agenda): Finding[] {
  const { relation, bound } = constraint;
  return pairsOf(constraint).flatMap((sessions) => {
    const [first, second] = sessions.map((session) => starts[session]);
    const [firstLength, secondLength] = sessions.map((session) => problem.sessions[session].length);
    if (first === UNPLACED || second === UNPLACED) return [];
    const broken = breaksPair(relation, bound, problem.closed, first, firstLength, second, secondLength);
    return breach(constraint, Number(broken), { sessions, bound });
  });
}

function judgePin(constraint: ConstraintOf<'pin'>, { problem, starts, rooms }: Agenda): Finding[] {
  const { start, sessions } = constraint;
  if (appliesOnlyIfHeld(problem, constraint) && starts[sessions[0]] === UNPLACED) return [];
  const kept = sessions.some(
    (session) =>
      (start === undefined || starts[session] === start) &&
      constraint.rooms.filter((room) => rooms[session].includes(room)).length >= constraint.roomCount,
  );
  return breach(constraint, Number(!kept), { sessions });
}

function judgeTravel(constraint: ConstraintOf<'travel'>, agenda: Agenda): Finding[] {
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

function judgeRoomChanges(constraint: ConstraintOf<'roomChanges'>, { days, rooms }: Agenda): Finding[] {
  const { resource, bound } = constraint;
  return days[resource].flatMap((agenda, day) => {
    const sessions = agenda.sessions.filter((session) => rooms[session].length > 0);
    const places = sessions.map((session) => rooms[session].toSorted().join());
    const value = places.filter((place, index) => index > 0 && place !== places[index - 1]).length;
    return breach(constraint, value - bound, { sessions, day, value, bound });
  });
}

import { groupBy, sum, unique } from '../../common/collections';
import type { Constraint, ConstraintOf } from '../constraints';
import { beyond, dailyBreach, idlePeriods, measureDay } from '../measures';
import { breaksPair, pairsOf } from '../pairs';
import { covered, dayOf, includesTime, UNPLACED } from '../time';
import { type Agenda, inOrder } from './agenda';
import { breach, type Finding } from './finding';

/** The meaning of each kind of constraint, written for clarity. The solving methods are held to it. */
export function judge(constraint: Constraint, agenda: Agenda): Finding[] {
  switch (constraint.kind) {
    case 'starts': {
      const start = agenda.starts[constraint.session];
      const forbidden = start !== UNPLACED && includesTime(constraint.forbidden, start);
      return breach(constraint, Number(forbidden), { sessions: [constraint.session] });
    }
    case 'pattern':
      return judgePattern(constraint, agenda);
    case 'spread':
      return judgeSpread(constraint, agenda);
    case 'pairs':
      return judgePairs(constraint, agenda);
    case 'pin':
      return judgePin(constraint, agenda);
    case 'edge':
      return agenda.days[constraint.resource].flatMap(({ sessions }, day) =>
        sessions
          .slice(constraint.side === 'last' ? 0 : 1, -1)
          .flatMap((session) =>
            breach(constraint, Number(constraint.sessions.includes(session)), { sessions: [session], day }),
          ),
      );
    case 'travel':
      return judgeTravel(constraint, agenda);
    case 'moves': {
      const sessions = constraint.homes.flatMap((homes, session) =>
        homes.includes(agenda.starts[session]) ? [] : session,
      );
      return breach(constraint, sessions.length - constraint.bound, {
        sessions,
        value: sessions.length,
        bound: constraint.bound,
      });
    }
    case 'standby': {
      const { time, wanted } = constraint;
      const value = agenda.duties.filter((duty) => duty.time === time).length;
      return breach(constraint, wanted - value, {
        day: dayOf(time),
        periods: covered(time, 1),
        value,
        bound: wanted,
      });
    }
  }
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
    if (constraint.rule === 'coreTime' && measure.of === 'load') {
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

function judgePin(constraint: ConstraintOf<'pin'>, { starts, rooms }: Agenda): Finding[] {
  const { start, sessions } = constraint;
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

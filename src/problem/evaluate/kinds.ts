import { groupBy, range, sum, unique } from '../../common/collections';
import { applyByKind, type ByKind, type Constraint, type ConstraintOf } from '../constraints';
import {
  dailyValue,
  idlePeriods,
  measureDay,
  partBreach,
  partsOfDay,
  restBetween,
  weeklyBreach,
} from '../measures';
import { breaksPair, pairsOf, RELATIONS } from '../pairs';
import { presenceBreach, PresenceCounter } from '../presence';
import { covered, dayOf, includesTime, UNPLACED, type WeekMask } from '../time';
import { measureWholeDay, morningsOf, wholeDayBreach } from '../whole-days';
import { type Agenda, inOrder } from './agenda';
import { breach, type Finding } from './finding';
import { judgeAssignment, judgePin, judgeRoomChanges, judgeTravel, judgeWorkload } from './places';

/** A rule on more sessions than this does not get a finding for each pair. */
const MOST_PAIRED = 50;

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
  rest: judgeRest,
  wholeDays: judgeWholeDays,
  presence: judgePresence,
  assignment: judgeAssignment,
  workload: judgeWorkload,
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
  const { measure, bounds, windows } = constraint;
  const days = agenda.days[constraint.resource];
  const interval =
    'periods' in measure && measure.periods !== covered(0, agenda.problem.periods)
      ? measure.periods
      : undefined;
  if (constraint.per === 'week') {
    const values = days.map((pattern, day) => dailyValue(constraint, day, pattern));
    const sessions = days.flatMap((pattern, day) => (values[day] > 0 ? pattern.sessions : []));
    const value = sum(values);
    return breach(constraint, weeklyBreach(constraint, value), {
      sessions,
      periods: interval,
      value,
      bound: bounds[0],
    });
  }
  const findings: Finding[] = [];
  days.forEach((whole, day) => {
    partsOfDay(constraint, day, whole).forEach((pattern, part) => {
      const amount = partBreach(constraint, day, pattern);
      if (amount === 0) return;
      let periods =
        measure.of === 'gaps' ? idlePeriods(pattern, measure.lunch) : (windows?.[day][part] ?? interval);
      if (measure.of === 'missedLunch') periods = measure.lunch.periods;
      if (constraint.namesFreePeriods && measure.of === 'load') {
        periods = measure.periods & ~(pattern.taught | pattern.blocked);
      }
      const value = measureDay(measure, pattern);
      findings.push(
        ...breach(constraint, amount, { sessions: whole.sessions, day, periods, value, bound: bounds[day] }),
      );
    });
  });
  return findings;
}

function judgeRest(constraint: ConstraintOf<'rest'>, { days, problem }: Agenda): Finding[] {
  const { resource, bound } = constraint;
  return constraint.days.flatMap((day) => {
    const earlier = days[resource][day];
    const later = days[resource][(day + 1) % problem.days];
    const value = restBetween(problem.periods, earlier.taught, later.taught);
    const sessions = [...earlier.sessions.slice(-1), ...later.sessions.slice(0, 1)];
    return breach(constraint, bound - value, { sessions, day, value, bound });
  });
}

function judgeWholeDays(constraint: ConstraintOf<'wholeDays'>, { days, problem }: Agenda): Finding[] {
  const { resource, measure, per, bound } = constraint;
  const wholeDays = morningsOf(problem.days).map((day) => {
    const halves = days[resource].slice(day, day + 2);
    const [morning, afternoon = { taught: 0, blocked: 0 }] = halves;
    const value = measureWholeDay(
      measure,
      problem.periods,
      morning.taught,
      afternoon.taught,
      morning.blocked,
      afternoon.blocked,
    );
    return { day, value, sessions: value > 0 ? halves.flatMap(({ sessions }) => sessions) : [] };
  });
  const week = {
    value: sum(wholeDays.map(({ value }) => value)),
    sessions: wholeDays.flatMap(({ sessions }) => sessions),
  };
  return (per === 'day' ? wholeDays : [week]).flatMap((part) =>
    breach(constraint, wholeDayBreach(constraint, part.value), { ...part, bound }),
  );
}

function judgePresence(constraint: ConstraintOf<'presence'>, { problem, starts }: Agenda): Finding[] {
  const { least, most } = constraint;
  const counter = new PresenceCounter(problem, constraint);
  counter.count(starts);
  const counts: [WeekMask, number][] =
    constraint.count === 'usedWindows'
      ? [[[], counter.countWindows(starts)]]
      : constraint.windows.map((window, index) => [window, counter.values[index]]);
  return counts.flatMap(([window, value]) => {
    const day = window.findIndex(Boolean);
    return breach(constraint, presenceBreach(constraint, value), {
      sessions: inOrder(starts, constraint.sessions),
      ...(day >= 0 && day === window.findLastIndex(Boolean) && { day, periods: window[day] }),
      value,
      bound: value < least ? least : most,
    });
  });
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

function judgePairs(constraint: ConstraintOf<'pairs'>, agenda: Agenda): Finding[] {
  const { sessions: all, relation, bound } = constraint;
  const breaks = (first: number, second: number): boolean => breaksPlaced(constraint, agenda, first, second);
  if (all.length <= MOST_PAIRED || RELATIONS[relation].isTransitive)
    return pairsOf(constraint).flatMap((sessions) =>
      breach(constraint, Number(breaks(...sessions)), { sessions, bound }),
    );
  // The pairs would be too many to tell, so each session has one finding for all after it, and names the first.
  return all.flatMap((first, index) => {
    const others = all.filter((second, position) => position > index && breaks(first, second));
    return breach(constraint, others.length, { sessions: [first, ...others.slice(0, 1)], bound });
  });
}

/** Only for the pairs that have one of some sessions. */
export function judgePairsWith(
  constraint: ConstraintOf<'pairs'>,
  agenda: Agenda,
  chosen: number[],
): Finding[] {
  const { sessions: all, relation, bound } = constraint;
  if (RELATIONS[relation].isTransitive) return judgePairs(constraint, agenda);
  return all.flatMap((own, index) =>
    chosen.includes(own)
      ? all.flatMap((other, position) => {
          const sessions = position < index ? [other, own] : [own, other];
          const isCounted = position > index || !chosen.includes(other);
          const isBroken = isCounted && breaksPlaced(constraint, agenda, sessions[0], sessions[1]);
          return isBroken ? breach(constraint, 1, { sessions, bound }) : [];
        })
      : [],
  );
}

function breaksPlaced(
  { relation, bound }: ConstraintOf<'pairs'>,
  { starts, problem: { sessions, closed } }: Agenda,
  first: number,
  second: number,
): boolean {
  if (starts[first] === UNPLACED || starts[second] === UNPLACED) return false;
  return breaksPair(
    relation,
    bound,
    closed,
    starts[first],
    sessions[first].length,
    starts[second],
    sessions[second].length,
  );
}

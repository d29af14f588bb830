import { unique } from '../school/collections';
import { capitalised, listed } from '../school/words';
import { type Facts, type RuleName, RULES } from './catalogue';
import { roundCost } from './evaluate/assess';
import type { Finding } from './evaluate/finding';
import { slotOfTime } from './grid';
import { needsPhrase, resourcePhrase, roomsPhrase, sessionPhrase, whenPhrase } from './phrases';
import type { Placement, Problem } from './problem';
import { countPeriods, covered, dayOf, UNPLACED } from './time';

/** A session that a violation is about. An unplaced one has no day and period. */
export interface NamedSession {
  lesson: string;
  session?: number;
  length: number;
  day?: string;
  period?: number;
}

/** A broken rule, in a sentence and as the `id`s of all that it concerns. */
export interface Violation {
  rule: RuleName;
  message: string;
  /** False where the rule may be broken at a price. */
  hard: boolean;
  amount: number;
  cost: number;
  teachers: string[];
  classes: string[];
  pupilGroups: string[];
  rooms: string[];
  sessions: NamedSession[];
  day?: string;
  sessionRule?: string;
}

export function describeFinding(problem: Problem, placement: Placement, finding: Finding): Violation {
  const { rule, amount, price, constraint, day } = finding;
  const sessionRule = constraint?.sessionRule;
  const sentence = capitalised(RULES[rule].explain(factsOf(problem, placement, finding)));
  return {
    rule,
    message: `${sentence}${sessionRule === undefined ? '' : ` (rule ${sessionRule})`}.`,
    hard: price === undefined,
    amount,
    cost: roundCost(amount * (price ?? 0)),
    ...peopleOf(problem, finding),
    rooms: roomsOf(placement, finding).map((room) => problem.rooms[room].key),
    sessions: finding.sessions.map((session) => {
      const { lesson, number, length } = problem.sessions[session];
      const start = placement.starts[session];
      return {
        lesson: lesson.id,
        session: number,
        length,
        ...(start !== UNPLACED && slotOfTime(problem.school.week, start)),
      };
    }),
    day: day === undefined ? undefined : problem.school.week.days[day],
    sessionRule,
  };
}

type People = Pick<Violation, 'teachers' | 'classes' | 'pupilGroups'>;

/** The one whom the rule protects or, for a rule on sessions, all who take part in them. */
function peopleOf(problem: Problem, { resource, sessions }: Finding): People {
  if (resource !== undefined) {
    const { kind, key, pupilGroups } = problem.resources[resource];
    return { teachers: kind === 'teacher' ? [key] : [], classes: kind === 'class' ? [key] : [], pupilGroups };
  }
  const all = (list: keyof People): string[] =>
    unique(sessions.flatMap((session) => problem.sessions[session].lesson[list]));
  return { teachers: all('teachers'), classes: all('classes'), pupilGroups: all('pupilGroups') };
}

function roomsOf(placement: Placement, { room, sessions, constraint, rule }: Finding): number[] {
  if (room !== undefined) return [room];
  const held = sessions.flatMap((session) => placement.rooms[session]);
  if (constraint?.kind === 'pin') return unique([...constraint.rooms, ...held]);
  return rule === 'rooms' || constraint?.kind === 'travel' ? unique(held) : [];
}

function factsOf(problem: Problem, placement: Placement, finding: Finding): Facts {
  const { constraint, sessions, day, periods, value = 0, bound = 0 } = finding;
  const phrases = sessions.map((session) => sessionPhrase(problem, session, placement.starts[session]));
  const first = sessions.length > 0 ? problem.sessions[sessions[0]] : undefined;
  const pin = constraint?.kind === 'pin' ? constraint : undefined;
  let who = `lesson ${first?.lesson.id}`;
  if (finding.resource !== undefined) who = resourcePhrase(problem.resources[finding.resource]);
  if (finding.room !== undefined) who = `room ${problem.rooms[finding.room].key}`;
  return {
    who,
    sessions: listed(phrases),
    uses: listed(value > sessions.length ? [...phrases, 'standby'] : phrases),
    when: constraint?.kind === 'starts' ? 'at that time' : whenPhrase(problem, day, periods),
    rooms: roomsPhrase(problem, unique(sessions.flatMap((session) => placement.rooms[session]))),
    wantedRooms: needsPhrase(problem, pin ? [pin] : (first?.needs ?? [])),
    pin: pin ? pinPhrase(problem, pin.start, pin.rooms) : '',
    pinsRooms: Boolean(pin?.rooms.length),
    family: (constraint?.kind === 'spread' && constraint.family) || '',
    periodCount: countPeriods(periods ?? 0),
    daily: day !== undefined,
    days: problem.days,
    value,
    bound,
  };
}

export function pinPhrase(problem: Problem, start: number | undefined, rooms: number[]): string {
  const time = start === undefined ? [] : [whenPhrase(problem, dayOf(start), covered(start, 1))];
  return [...time, ...(rooms.length > 0 ? [`to ${roomsPhrase(problem, rooms)}`] : [])].join(' ');
}

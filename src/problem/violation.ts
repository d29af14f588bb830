import { unique } from '../common/collections';
import { capitalised, type Language } from '../school/words';
import { type Facts, type RuleName, RULES } from './rules/list';
import { roundCost } from './evaluate/assess';
import type { Finding } from './evaluate/finding';
import { slotOfTime } from './grid';
import { GERMAN_RULES } from './german';
import { Phrases } from './phrases';
import type { Placement, Problem } from './problem';
import { countPeriods, UNPLACED } from './time';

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

export function describeFinding(
  problem: Problem,
  placement: Placement,
  finding: Finding,
  language: Language = 'en',
): Violation {
  const { rule, amount, price, constraint, day } = finding;
  const sessionRule = constraint?.sessionRule;
  const say = new Phrases(problem, language);
  const facts = factsOf(problem, placement, finding, say);
  const sentence = capitalised(language === 'de' ? GERMAN_RULES[rule][1](facts) : RULES[rule].explain(facts));
  return {
    rule,
    message: `${sentence}${sessionRule === undefined ? '' : ` (${say.pick('rule', 'Regel')} ${sessionRule})`}.`,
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

function factsOf(problem: Problem, placement: Placement, finding: Finding, say: Phrases): Facts {
  const { constraint, sessions, day, periods, value = 0, bound = 0 } = finding;
  const phrases = sessions.map((session) => say.session(session, placement.starts[session]));
  const first = sessions.length > 0 ? problem.sessions[sessions[0]] : undefined;
  const pin = constraint?.kind === 'pin' ? constraint : undefined;
  let who = say.lessons(first ? [first.lesson.id] : []);
  if (finding.resource !== undefined) who = say.resource(problem.resources[finding.resource]);
  if (finding.room !== undefined) who = say.pool({ rooms: [finding.room] });
  return {
    who,
    sessions: say.list(phrases),
    uses: say.list(value > sessions.length ? [...phrases, say.pick('standby', 'Bereitschaft')] : phrases),
    when: constraint?.kind === 'starts' ? say.pick('at that time', 'zu dieser Zeit') : say.when(day, periods),
    rooms: say.rooms(unique(sessions.flatMap((session) => placement.rooms[session]))),
    wantedRooms: say.needs(pin ? [pin] : (first?.needs ?? [])),
    pin: pin ? say.pin(pin.start, pin.rooms) : '',
    pinsRooms: Boolean(pin?.rooms.length),
    family: (constraint?.kind === 'spread' && constraint.family) || '',
    periodCount: countPeriods(periods ?? 0),
    daily: day !== undefined,
    days: problem.days,
    value,
    bound,
  };
}

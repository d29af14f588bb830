import { match, unique } from '../common/collections';
import type { Language } from '../language/languages';
import { joined, listed, type Message, msg, sentence } from '../language/message';
import { say } from '../language/say';
import { roundCost } from './evaluate/assess';
import type { Finding } from './evaluate/finding';
import { slotOfTime } from './grid';
import { Phrases } from './phrases';
import { type Placement, type Problem, roomNeedsOf, roomsAmong } from './problem';
import { type RuleName, RULES } from './rules/list';
import type { Facts } from './rules/rule';
import { pickedTeachers } from './staffing';
import { countPeriods, UNPLACED } from './time';
import { allWeeks, weeksOfMask } from './weeks';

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
  pupils?: string[];
  /** Set where it is about only some kinds of week. */
  weeks?: string[];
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
  const weeks = weeksOfMask(problem.school, finding.weeks ?? allWeeks(problem.school));
  return {
    rule,
    message: say(explainFinding(problem, placement, finding), language),
    hard: price === undefined,
    amount,
    cost: roundCost(amount * (price ?? 0)),
    ...peopleOf(problem, finding),
    rooms: roomsAmong(problem, roomsOf(placement, finding)).map((room) => problem.assignables[room].key),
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
    ...(weeks.length > 0 && { weeks }),
  };
}

type People = Pick<Violation, 'teachers' | 'classes' | 'pupilGroups'>;

/** The one whom the rule protects or, for a rule on sessions, all who take part in them. */
function peopleOf(problem: Problem, { resource, sessions }: Finding): People & Pick<Violation, 'pupils'> {
  if (resource !== undefined) {
    const { kind, key, pupilGroups, pupils, sharedBy } = problem.resources[resource];
    return {
      teachers: kind === 'teacher' ? [key] : [],
      classes: sharedBy ?? (kind === 'teacher' || pupils ? [] : [key]),
      pupilGroups,
      ...(pupils && { pupils }),
    };
  }
  const all = (list: keyof People): string[] =>
    unique(sessions.flatMap((session) => problem.sessions[session].lesson[list]));
  return { teachers: all('teachers'), classes: all('classes'), pupilGroups: all('pupilGroups') };
}

function roomsOf(placement: Placement, { room, sessions, constraint, rule }: Finding): number[] {
  if (room !== undefined) return [room];
  const held = sessions.flatMap((session) => placement.assigned[session]);
  if (constraint?.kind === 'pin') return unique([...constraint.rooms, ...held]);
  const isAboutRooms =
    rule === 'rooms' || ['travel', 'roomChanges', 'assignment'].includes(constraint?.kind ?? '');
  return isAboutRooms ? unique(held) : [];
}

/** The rule's sentence about a finding. */
export function explainFinding(problem: Problem, placement: Placement, finding: Finding): Message {
  const id = finding.constraint?.sessionRule;
  const explanation = RULES[finding.rule].explain(factsOf(problem, placement, finding));
  return sentence(
    joined([explanation, new Phrases(problem).weeks(finding.weeks), id && msg('(rule {id})', { id })]),
  );
}

function factsOf(problem: Problem, placement: Placement, finding: Finding): Facts {
  const { constraint, sessions, day, periods, value = 0, bound = 0 } = finding;
  const phrases = new Phrases(problem);
  const named = phrases.sessions(sessions, placement);
  const first = sessions.length > 0 ? problem.sessions[sessions[0]] : undefined;
  const pin = constraint?.kind === 'pin' ? constraint : undefined;
  const held = unique(sessions.flatMap((session) => placement.assigned[session]));
  const picked = unique(
    sessions.flatMap((session) => pickedTeachers(problem, session, placement.assigned[session])),
  );
  const teacherNeeds = first?.needs.filter(({ teacher }) => teacher) ?? [];
  let who = phrases.lessons(first ? [first.lesson.id] : []);
  if (finding.resource !== undefined) who = phrases.who(problem.resources[finding.resource]);
  if (finding.room !== undefined) who = phrases.pool({ candidates: [finding.room] });
  return {
    firstPeriod: phrases.periodNumber(0),
    who,
    sessions: listed(named),
    uses: listed(value > sessions.length ? [...named, msg('standby')] : named),
    when: constraint?.kind === 'starts' ? msg('at that time') : phrases.when(day, periods),
    rooms: phrases.rooms(roomsAmong(problem, held)),
    teachers:
      picked.length > 0 ? listed(picked.map((teacher) => problem.resources[teacher].key)) : msg('no teacher'),
    lacksTeacher:
      match(teacherNeeds.map((need) => need.candidates.filter((room) => held.includes(room)))).includes(
        undefined,
      ) || held.length - roomsAmong(problem, held).length > teacherNeeds.length,
    wantedRooms: phrases.needs(pin ? [{ candidates: pin.rooms }] : first ? roomNeedsOf(first) : []),
    pin: pin ? phrases.pin(pin) : '',
    pinsRooms: Boolean(pin?.rooms.length),
    family: (constraint?.kind === 'spread' && constraint.family) || '',
    periodCount: countPeriods(periods ?? 0),
    daily: day !== undefined,
    days: problem.days,
    value,
    bound,
  };
}

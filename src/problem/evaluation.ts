import { byId, lookUp } from '../common/collections';
import type { Language } from '../language/languages';
import { type Message, msg } from '../language/message';
import { say } from '../language/say';
import { dayName } from '../language/weekdays';
import type { PlacedSession, Timetable } from '../school/timetable';
import type { Finding } from './evaluate/finding';
import { GOALS } from './rules/list';
import { assess, type CostItem } from './evaluate/assess';
import { toPlacement } from './placement';
import type { Placement, Problem } from './problem';
import { describeFinding, explainFinding, type Violation } from './violation';
import { inWeeks } from '../school/plain/in-weeks';
import { periodNumber } from '../common/periods';
import { compile } from './compile/compile';

export interface Evaluation {
  /** Whether every hard rule holds. */
  valid: boolean;
  cost: number;
  /** The cost by goal, and by each rule that is broken at a price. */
  costs: CostItem[];
  /** Hard rules first, then those that are broken at a price. */
  violations: Violation[];
}

export function evaluatePlacement(problem: Problem, placement: Placement, language?: Language): Evaluation {
  const { broken, priced, cost, costs } = assess(problem, placement);
  const findings = [...broken, ...priced.filter(({ rule }) => !GOALS.includes(rule))];
  const violations = findings.map((finding) => describeFinding(problem, placement, finding, language));
  return { valid: broken.length === 0, cost, costs, violations };
}

/** The sentences about the findings that are wanted. */
export function explainFindings(
  problem: Problem,
  placement: Placement,
  isWanted: (finding: Finding) => boolean,
): Message[] {
  const { broken, priced } = assess(problem, placement);
  return [...broken, ...priced]
    .filter(isWanted)
    .map((finding) => explainFinding(problem, placement, finding));
}

/** A timetable for some kinds of week is judged in those alone. */
export function evaluateTimetable(whole: Problem, given: Timetable, language?: Language): Evaluation {
  const [school, timetable] = given.weeks?.length
    ? inWeeks(whole.school, given, given.weeks)
    : [whole.school, given];
  const problem = school === whole.school ? whole : compile(school);
  const { placement, strays } = toPlacement(problem, timetable);
  const evaluation = evaluatePlacement(problem, placement, language);
  if (strays.length === 0) return evaluation;
  return {
    ...evaluation,
    valid: false,
    violations: [...describeStrays(problem, strays, language), ...evaluation.violations],
  };
}

/** The timetable with its verdict written into it, so that a best attempt is never taken for valid. */
export function withVerdict(
  { format, weeks, sessions, standby }: Timetable,
  evaluation: Evaluation,
): Timetable {
  const { valid, cost, violations } = evaluation;
  const broken = violations.filter(({ hard }) => hard).map(({ message }) => message);
  return { format, valid, cost, ...(!valid && { broken }), ...(weeks && { weeks }), sessions, standby };
}

function describeStrays(
  { school, periods }: Problem,
  strays: PlacedSession[],
  language?: Language,
): Violation[] {
  const lessons = byId(school.lessons);
  return strays.map(({ rooms, ...session }) => {
    const { lesson, length, day, period } = session;
    const { teachers, classes, pupilGroups, sessions } = lookUp(lessons, lesson);
    const values = {
      lesson,
      length,
      day: dayName(day),
      period: periodNumber(school.week, period),
      sessions: sessions.join('+'),
    };
    const fault =
      period + length - 1 > periods
        ? msg(
            'The session of {lesson} with length {length} on {day} in period {period} runs past the end of the day.',
            values,
          )
        : msg(
            "The session of {lesson} with length {length} on {day} in period {period} is surplus: the lesson's sessions are {sessions}.",
            values,
          );
    return {
      rule: 'complete',
      message: say(fault, language),
      hard: true,
      amount: 1,
      cost: 0,
      teachers,
      classes,
      pupilGroups,
      rooms,
      sessions: [session],
      day,
    };
  });
}

import { byId, lookUp } from '../common/collections';
import type { PlacedSession, Timetable } from '../school/timetable';
import { type Bilingual, type Language, LANGUAGES } from '../school/words';
import { GOALS } from './rules/list';
import { assess, type CostItem } from './evaluate/assess';
import { toPlacement } from './placement';
import type { Placement, Problem } from './problem';
import { describeFinding, type Violation } from './violation';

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

/** The sentences of the violations that are wanted, in both languages. */
export function wordViolations(
  problem: Problem,
  placement: Placement,
  isWanted: (violation: Violation) => boolean,
): Bilingual[] {
  const [english, german] = LANGUAGES.map((language) =>
    evaluatePlacement(problem, placement, language).violations.filter(isWanted),
  );
  return english.map(({ message }, index) => [message, german[index].message]);
}

export function evaluateTimetable(problem: Problem, timetable: Timetable): Evaluation {
  const { placement, strays } = toPlacement(problem, timetable);
  const evaluation = evaluatePlacement(problem, placement);
  if (strays.length === 0) return evaluation;
  return {
    ...evaluation,
    valid: false,
    violations: [...describeStrays(problem, strays), ...evaluation.violations],
  };
}

/** The timetable with its verdict written into it, so that a best attempt is never taken for valid. */
export function withVerdict({ format, sessions, standby }: Timetable, evaluation: Evaluation): Timetable {
  const { valid, cost, violations } = evaluation;
  const broken = violations.filter(({ hard }) => hard).map(({ message }) => message);
  return { format, valid, cost, ...(!valid && { broken }), sessions, standby };
}

function describeStrays({ school, periods }: Problem, strays: PlacedSession[]): Violation[] {
  const lessons = byId(school.lessons);
  return strays.map(({ rooms, ...session }) => {
    const { lesson, length, day, period } = session;
    const { teachers, classes, pupilGroups, sessions } = lookUp(lessons, lesson);
    const fault =
      period + length - 1 > periods
        ? 'runs past the end of the day'
        : `is surplus: the lesson's sessions are ${sessions.join('+')}`;
    return {
      rule: 'complete',
      message: `The session of ${lesson} with length ${length} on ${day} in period ${period} ${fault}.`,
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

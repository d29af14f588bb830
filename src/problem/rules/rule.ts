import type { Message, ValuesFor, Words } from '../../language/message';
import type { Parameter, PARAMETERS } from '../../school/plain/rule-forms';
import type { Lesson, School, SchoolClass, Teacher } from '../../school/school';
import type { Finder } from '../compile/apply-rules';
import type { Days } from '../compile/days';
import type { Demands } from '../compile/demands';
import type { Placement, Problem, Session } from '../problem';
import type { Stability } from '../stability';
import type { WeekMask } from '../time';

/** A finding in words, for a rule's sentence to draw on. */
export type Facts = {
  /** "teacher T01", "class 7a (group 7a-latin)", "room lab-1", or else "lesson 7a-maths". */
  who: Words;
  /** "7a-maths (Mon, period 3) and 7b-art (Mon, periods 3-4)". */
  sessions: Words;
  /** Like `sessions`, with standby duties too. */
  uses: Words;
  /** "on Mon in period 3", "on Mon", or "in the week". */
  when: Words;
  /** The school's own number for the day's first period. */
  firstPeriod: number;
  /** The rooms that the sessions have, and those that they should have. */
  rooms: Words;
  wantedRooms: Words;
  /** "on Mon in period 3 in lab-1". */
  pin: Words;
  /** The teachers who were picked for the sessions. */
  teachers: Words;
  lacksTeacher: boolean;
  pinsRooms: boolean;
  family: string;
  /** How many periods `when` names. */
  periodCount: number;
  daily: boolean;
  days: number;
  value: number;
  bound: number;
};

interface Rule {
  /** Its code in the dissertation, where it has one. */
  code?: string;
  title: Message;
  /** Tells a planner how it is broken. */
  explain(facts: Facts): Message;
}

/** A rule that compiles from the school's data. It has the steps for what it applies to. */
export interface SchoolRule extends Rule {
  forSchool?: (problem: Problem, find: Finder) => Demands;
  forLesson?: (lesson: Lesson, sessions: number[], problem: Problem) => Demands;
  forSession?: (session: Session, position: number, problem: Problem, find: Finder) => Demands;
  forTeacher?: (teacher: Teacher, days: Days, school: School) => Demands;
  /** Called for each cohort of the class. */
  forClass?: (schoolClass: SchoolClass, days: Days, school: School) => Demands;
  /** Called for each set of pupils with the same lessons. */
  forPupils?: (days: Days, school: School) => Demands;
  forResolve?: (problem: Problem, origin: Placement, stability: Stability) => Demands;
}

export interface RelaxableRule extends SchoolRule {
  /** What its price is charged for, as the API describes it. */
  unit: string;
}

/** What a limit on a range takes. `windows` has the masks of each day. */
export interface LimitGiven {
  value: number;
  least: number;
  windows: number[][] | undefined;
}

export interface LimitRule extends Rule {
  /** `periods` is the mask of its interval, or else of the whole day. */
  compile(days: Days, value: number, periods: number, given: LimitGiven): Demands;
}

/** What a rule on sessions can take, in a problem's terms. */
export interface Given {
  value: number;
  slots: WeekMask;
  rooms: number[];
  least: number;
  windows: WeekMask[];
  /** The sessions that it names first. */
  first: number[];
}

/** `Taken` is the set of fields that it takes, as `SESSION_RULE_FORMS` says. */
export interface RuleOnSessions<Taken extends Parameter = never> extends Rule {
  compile: (
    sessions: number[],
    given: Pick<Given, (typeof PARAMETERS)[Taken][number] | 'first'>,
    problem: Problem,
  ) => Demands;
}

/** A sentence whose placeholders are all facts. tsc names one that is not. */
export function telling<Text extends string>(
  text: Text & (Facts extends ValuesFor<Text>[0] ? unknown : ValuesFor<Text>[0]),
): Rule['explain'] {
  return (values) => ({ text, values });
}

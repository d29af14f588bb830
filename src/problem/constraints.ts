import type { Escalation } from '../school/plain/escalation';
import type { Problem } from './problem';
import type { RuleName } from './rules/list';
import type { WeekMask } from './time';

/** The constraints that share this object have one price, and their breaches are added up before it escalates. */
export interface Account {
  escalation: Escalation;
}

interface Priced {
  /** The planner's rule that this constraint came from. */
  rule: RuleName;
  /** What one unit of breach costs; undefined makes the constraint hard. */
  price: number | undefined;
  /** The `id` of the session rule that it came from, if any. */
  sessionRule?: string;
  /** The kinds of week that it is about, if not all. */
  weeks?: number;
  /** What one breach counts for, if not 1: its weeks' share of the year, times its pupils or its share of a class. `price` includes it. */
  factor?: number;
  account?: Account;
}

/** A session does not start at any of these times. */
export interface StartsConstraint extends Priced {
  kind: 'starts';
  session: number;
  forbidden: WeekMask;
}

/** Up to `length` idle periods among these are lunch, not gaps. */
export interface Lunch {
  periods: number;
  length: number;
  /** If given, a day with fewer taught periods has no lunch. */
  leastLoad?: number;
}

/** A number that describes one day of a teacher or cohort. Periods are masks. */
export type Measure =
  /** Taught periods among these. */
  | { of: 'load'; periods: number }
  /** Periods among these with a lesson or duty. */
  | { of: 'busy'; periods: number }
  /** Standby duties, plus idle unblocked periods between the first and last busy one. */
  | { of: 'gaps'; lunch: Lunch | undefined }
  /** The most idle unblocked periods between one busy period and the next, less those that lunch takes. */
  | { of: 'longestGap'; lunch: Lunch | undefined }
  /** 1 for a day that is due a lunch, and busy in all of its periods. */
  | { of: 'missedLunch'; lunch: Lunch }
  /** 1 for a day with a lesson or duty in one of these periods. */
  | { of: 'used'; periods: number }
  /** 1 for a day with a lesson. */
  | { of: 'taughtDay' }
  /** The first taught period, from 0; 0 for an empty day. */
  | { of: 'start' }
  /** 1 for a day that begins after its first unblocked period. */
  | { of: 'lateStart' }
  /** The periods from the first taught one to the last. */
  | { of: 'span' }
  /** The most taught periods in a row. */
  | { of: 'run' }
  /** The sum of the taught periods' scores. */
  | { of: 'score'; scores: number[] };

/** A bound on a measure, for each day or summed over the week. The breach is the distance from it. */
export interface PatternConstraint extends Priced {
  kind: 'pattern';
  resource: number;
  measure: Measure;
  per: 'day' | 'week';
  sense: 'atMost' | 'atLeast';
  /** One for each day, or a single one for the week. */
  bounds: number[];
  /** By day, the masks of periods that are each measured like a day of their own, without duties or blocks. */
  windows?: number[][];
  /** Whether it is kept where nothing is taught: on a day or, for a weekly bound, in the week. */
  exceptEmptyDays?: boolean;
  /** Whether a finding names the measured periods that have no lesson, rather than all of them. */
  namesFreePeriods?: boolean;
}

/** How a set of sessions spreads over the days. Unplaced ones do not count. */
export interface SpreadConstraint extends Priced {
  kind: 'spread';
  count:
    /** Each meeting on a day beyond `bound`. Sessions with the same entry in `meetings` count as one. */
    | 'meetingsPerDay'
    /** Each day used beyond `bound`. */
    | 'daysUsed'
    /** Each day that has some of the sessions, but fewer than `bound`. */
    | 'fullDays'
    /** Each session beyond `bound` that is held at all. */
    | 'sessions';
  sessions: number[];
  bound: number;
  meetings?: number[];
  /** The cohort and subject family, for the once-a-day rule. */
  resource?: number;
  family?: string;
}

export type PairRelation =
  | 'daysApart'
  | 'daysWithin'
  | 'wholeDaysApart'
  | 'wholeDaysWithin'
  | 'sameHalfIfSameDay'
  | 'periodsApart'
  | 'periodsAfter'
  | 'adjacentIfSameDay'
  | 'sameStart'
  | 'sameDay'
  | 'samePeriod'
  | 'consecutive'
  | 'grouped'
  | 'ordered'
  | 'orderedIfSameDay';

/** How sessions lie to each other, two at a time, as pairs.ts defines it. Each pair is one breach. */
export interface PairsConstraint extends Priced {
  kind: 'pairs';
  relation: PairRelation;
  sessions: number[];
  bound: number;
}

/** One of the sessions starts at `start`, if given, and has `roomCount` of the `rooms`. */
export interface PinConstraint extends Priced {
  kind: 'pin';
  sessions: number[];
  start: number | undefined;
  rooms: number[];
  roomCount: number;
}

/** Each of the sessions is last in the resource's day, or at either end of it. */
export interface EdgeConstraint extends Priced {
  kind: 'edge';
  side: 'either' | 'last';
  resource: number;
  sessions: number[];
}

/** The resource changes building only in a long break. */
export interface TravelConstraint extends Priced {
  kind: 'travel';
  resource: number;
}

/**
 * At most `bound` of the resource's sessions are in another place than the one before on that day.
 * Sessions without such a place, and free periods, are passed over.
 */
export interface RoomChangesConstraint extends Priced {
  kind: 'roomChanges';
  resource: number;
  place: 'room' | 'building';
  /** A whole day runs on from a morning into its afternoon, as whole-days.ts has it. */
  per: 'day' | 'wholeDay' | 'week';
  bound: number;
  /** If given, only a change with fewer periods in between counts. */
  within?: number;
}

/** After each of these days, `bound` periods are free until the next day's first lesson. The first day follows the last. */
export interface RestConstraint extends Priced {
  kind: 'rest';
  resource: number;
  days: number[];
  bound: number;
}

/** A bound on whole days, in a week that lists mornings and afternoons as its days. Standby does not count. */
export interface WholeDaysConstraint extends Priced {
  kind: 'wholeDays';
  resource: number;
  /** The last two are 1 for a whole day with lessons in either half, and in both. */
  measure: 'load' | 'gaps' | 'span' | 'used' | 'bothHalves';
  /** A daily bound is kept on a day without lessons. */
  per: 'day' | 'week';
  sense: 'atMost' | 'atLeast';
  bound: number;
}

/** A count of some sessions in each window lies between two bounds. The breach is the sum of the distances. */
export interface PresenceConstraint extends Priced {
  kind: 'presence';
  count:
    /** The sessions that start in it. */
    | 'starts'
    /** Their periods in it. */
    | 'periods'
    /** Its periods that any of them covers. */
    | 'usedPeriods'
    /** Its periods in which some of their lessons meet, but not all. */
    | 'partedPeriods'
    /** Its periods in which more than one of their subjects is taught. */
    | 'mixedPeriods'
    /** Counted once for all windows: those in which any of them starts. */
    | 'usedWindows';
  /** Those of one lesson, or for `mixedPeriods` of one subject, stand next to each other. */
  sessions: number[];
  windows: WeekMask[];
  least: number;
  most: number;
  /** Whether a count of 0 keeps it. */
  exceptEmpty?: boolean;
}

/** Which of the `assignables` some sessions have. */
export interface AssignmentConstraint extends Priced {
  kind: 'assignment';
  count:
    /** Each assignable that they use beyond `bound`. */
    | 'different'
    /** Each session that is directly followed by one with assignables, but not all of its own. */
    | 'neighbours';
  sessions: number[];
  assignables: number[];
  bound: number;
}

/** The `loads` of those sessions to which a teacher is assigned add up to between two bounds. */
export interface WorkloadConstraint extends Priced {
  kind: 'workload';
  resource: number;
  assignable: number;
  sessions: number[];
  loads: number[];
  least: number;
  most: number;
}

/** At least `wanted` teachers are on standby at a time. */
export interface StandbyConstraint extends Priced {
  kind: 'standby';
  time: number;
  wanted: number;
}

/** In a re-solve, at most `bound` sessions start elsewhere than at one of their `homes`. */
export interface MovesConstraint extends Priced {
  kind: 'moves';
  homes: number[][];
  bound: number;
}

/** The few kinds that all rules compile to. The evaluator and every solving method implement each. */
export type Constraint =
  | StartsConstraint
  | PatternConstraint
  | SpreadConstraint
  | PairsConstraint
  | PinConstraint
  | EdgeConstraint
  | TravelConstraint
  | RoomChangesConstraint
  | RestConstraint
  | WholeDaysConstraint
  | PresenceConstraint
  | AssignmentConstraint
  | WorkloadConstraint
  | StandbyConstraint
  | MovesConstraint;

export type ConstraintKind = Constraint['kind'];
export type ConstraintOf<Kind extends ConstraintKind> = Extract<Constraint, { kind: Kind }>;

/** One function for each kind of constraint, so that tsc names the kind that a model has forgotten. */
export type ByKind<Context, Result = void> = {
  [Kind in ConstraintKind]: (constraint: ConstraintOf<Kind>, context: Context) => Result;
};

export function applyByKind<Kind extends ConstraintKind, Context, Result>(
  table: ByKind<Context, Result>,
  constraint: ConstraintOf<Kind> & { kind: Kind },
  context: Context,
): Result {
  return table[constraint.kind](constraint, context);
}

/** For a kind that a model leaves out on purpose. A comment beside it says why. */
export function ignored(): void {}

/** The sessions that a constraint names, if any. */
export function sessionsOf(constraint: Constraint): number[] {
  return 'session' in constraint ? [constraint.session] : 'sessions' in constraint ? constraint.sessions : [];
}

/** The teacher or cohort whose days a constraint is about, if any. */
export function resourceOf(constraint: Constraint): number | undefined {
  return 'resource' in constraint ? constraint.resource : undefined;
}

export function ofKind<Kind extends ConstraintKind>(
  constraints: readonly Constraint[],
  kind: Kind,
): ConstraintOf<Kind>[] {
  return constraints.filter((constraint): constraint is ConstraintOf<Kind> => constraint.kind === kind);
}

export function isHard({ price }: { price?: number }): boolean {
  return price === undefined;
}

export function forbidsGaps({ measure, sense, bounds, price, windows }: PatternConstraint): boolean {
  return (
    !windows &&
    measure.of === 'gaps' &&
    !measure.lunch &&
    sense === 'atMost' &&
    price === undefined &&
    !bounds.some(Boolean)
  );
}

/** A rule on the rooms of a session that the solver may leave out applies only if it is held. */
export function appliesOnlyIfHeld({ sessions }: Problem, pin: PinConstraint): boolean {
  return pin.start === undefined && sessions[pin.sessions[0]].choice !== undefined;
}

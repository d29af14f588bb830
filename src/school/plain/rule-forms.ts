// The rules that a school file can name, and the fields that each takes. File schema, API, workbook and board follow
// these lists. What a rule means is in problem/rules/, whose list tsc holds to them.
import { keysOf } from '../../common/collections';

/** Hard, unless the school's `relax` gives them a price. */
export const RELAXATIONS = [
  'oncePerDay',
  'splitTogether',
  'edge',
  'fixing',
  'classTravel',
  'teacherTravel',
  'freeDays',
  'doubleAcrossBreak',
  'shortDay',
  'longDay',
  'teacherMaxGaps',
  'roomCapacity',
  'classGaps',
  'splitLimits',
  'teacherDayLoad',
  'latestStart',
  'coreTime',
  'alternativeRoom',
  'missingRoom',
] as const;

/** Minimised in every school, by its `weights`. */
const GOAL_NAMES = [
  'earlyStart',
  'teacherGaps',
  'standby',
  'pupilGaps',
  'teacherDays',
  'singleLessonDays',
  'unevenDays',
  'subjectSpread',
  'missedLunch',
  'lateStarts',
  'afternoonPeriods',
  'afternoonDays',
  'lateMainSubjects',
  'alwaysLate',
  'roomChanges',
  'blocksAcrossBreaks',
  'courseSpread',
] as const;

/** What the school's `escalate` can name. Limits and session rules say it themselves. */
export const ESCALATABLE = [
  ...GOAL_NAMES,
  ...RELAXATIONS,
  'timeWish',
  'homeRooms',
  'doubles',
  'oneTeacher',
] as const;

/** What a limit may take beside its value and price. */
export const LIMIT_FIELDS = ['periods', 'least', 'windows'] as const;

interface LimitForm extends Partial<Record<(typeof LIMIT_FIELDS)[number], 'required' | 'optional'>> {
  isForTeachers?: true;
}

/** In the `limits` of a teacher, class or pupil group. */
const LIMIT = {
  minPeriodsPerDay: {},
  maxPeriodsPerDay: { periods: 'optional' },
  minDaysPerWeek: {},
  maxDaysPerWeek: { periods: 'optional' },
  maxPeriodsInRow: {},
  maxSpanPerDay: {},
  maxGapsPerDay: {},
  maxGapsPerWeek: {},
  maxGapLength: {},
  maxLateStarts: { windows: 'optional' },
  lunchBreak: { periods: 'required' },
  maxRoomChangesPerDay: {},
  maxRoomChangesPerWeek: {},
  maxBuildingChangesPerDay: {},
  maxBuildingChangesPerWeek: {},
  minPeriodsToChangeRoom: {},
  minPeriodsToChangeBuilding: {},
  minRestOvernight: {},
  minRestBetweenWeeks: {},
  periodsPerWindow: { least: 'optional', windows: 'optional' },
  periodsPerWeek: { least: 'optional', windows: 'optional' },
  windowsPerWeek: { least: 'optional', windows: 'optional' },
  gapsInWindows: { windows: 'required' },
  workload: { least: 'optional', isForTeachers: true },
  periodsPerWholeDay: { least: 'optional' },
  maxSpanPerWholeDay: {},
  maxGapsPerWholeDay: {},
  maxWholeDayGapsPerWeek: {},
  wholeDaysPerWeek: { least: 'optional' },
  maxDaysWithBothHalves: {},
  maxRoomChangesPerWholeDay: {},
  maxBuildingChangesPerWholeDay: {},
  minRestAtMidday: {},
} satisfies Record<string, LimitForm>;

/** The sets of fields that rules on sessions take. */
export const PARAMETERS = {
  value: ['value'],
  slots: ['slots'],
  rooms: ['rooms'],
  valueInSlots: ['value', 'slots'],
  rangeInWindows: ['value', 'least', 'windows'],
} as const;

export type Parameter = keyof typeof PARAMETERS;

interface SessionRuleForm {
  takes?: Parameter;
  /** Given whole lessons, it joins their first sessions, their second sessions, and so on. */
  isAligned?: true;
}

/** In the school's `sessionRules`. */
const SESSION_RULE = {
  allowedTimes: { takes: 'slots' },
  allowedStarts: { takes: 'slots' },
  forbiddenTimes: { takes: 'slots' },
  forbiddenStarts: { takes: 'slots' },
  minDaysApart: { takes: 'value' },
  maxDaysApart: { takes: 'value' },
  minPeriodsApart: { takes: 'value' },
  maxSessionsPerDay: { takes: 'value' },
  maxCombinedPerDay: { takes: 'value' },
  maxCombinedInRow: { takes: 'value' },
  adjacentIfSameDay: {},
  notOverlapping: {},
  lastInDay: {},
  sameStart: { isAligned: true },
  sameDay: { isAligned: true },
  samePeriod: { isAligned: true },
  consecutive: { isAligned: true },
  grouped: { isAligned: true },
  ordered: { isAligned: true },
  orderedIfSameDay: { isAligned: true },
  preferredRooms: { takes: 'rooms' },
  startsPerWindow: { takes: 'rangeInWindows' },
  maxSimultaneous: { takes: 'valueInSlots' },
  maxOccupiedPeriods: { takes: 'valueInSlots' },
  sameTimes: {},
  minPeriodsAfter: { takes: 'value' },
  maxDifferentRooms: { takes: 'value' },
  sameRoomIfAdjacent: {},
  sameTeachers: {},
  minWholeDaysApart: { takes: 'value' },
  maxWholeDaysApart: { takes: 'value' },
  sameHalfIfSameDay: {},
  maxLessonsPerDay: { takes: 'value' },
  periodsInWindows: { takes: 'rangeInWindows' },
  windowsUsed: { takes: 'rangeInWindows' },
  minSimultaneous: { takes: 'valueInSlots' },
  minOccupiedPeriods: { takes: 'valueInSlots' },
  oneSubjectAtATime: {},
  forbiddenRooms: { takes: 'rooms' },
  filledRooms: { takes: 'rooms' },
} satisfies Record<string, SessionRuleForm>;

export type Relaxation = (typeof RELAXATIONS)[number];
export type GoalName = (typeof GOAL_NAMES)[number];
export type LimitName = keyof typeof LIMIT;
export type SessionRuleName = keyof typeof SESSION_RULE;

/** The rules on sessions that take this set of fields or, given `undefined`, none. */
export type Taking<Wanted> = {
  [Name in SessionRuleName]: [ParameterOf<Name>] extends [never]
    ? Wanted extends undefined
      ? Name
      : never
    : ParameterOf<Name> extends Wanted
      ? Name
      : never;
}[SessionRuleName];
export type ParameterOf<Name extends SessionRuleName> = (typeof SESSION_RULE)[Name] extends {
  takes: infer Taken extends Parameter;
}
  ? Taken
  : never;

export const LIMITS = keysOf(LIMIT);
export const LIMIT_FORMS: Record<LimitName, LimitForm> = LIMIT;
export const SESSION_RULES = keysOf(SESSION_RULE);
export const SESSION_RULE_FORMS: Record<SessionRuleName, SessionRuleForm> = SESSION_RULE;

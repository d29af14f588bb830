// The solver's threads need these, and start sooner without the schemas' library.

export const SCHOOL_FORMAT = 'stecktafel-school/1';
export const TIMETABLE_FORMAT = 'stecktafel-timetable/1';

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
] as const;

export const LIMITS = [
  'minPeriodsPerDay',
  'maxPeriodsPerDay',
  'minDaysPerWeek',
  'maxDaysPerWeek',
  'maxPeriodsInRow',
  'maxSpanPerDay',
  'maxGapsPerDay',
  'maxGapsPerWeek',
  'maxLateStarts',
  'lunchBreak',
] as const;

export const SLOT_RULES = ['allowedTimes', 'allowedStarts', 'forbiddenTimes', 'forbiddenStarts'] as const;
export const VALUE_RULES = [
  'minDaysApart',
  'maxDaysApart',
  'minPeriodsApart',
  'maxSessionsPerDay',
  'maxCombinedPerDay',
  'maxCombinedInRow',
] as const;
/** Given whole lessons, these rules join their first sessions, their second sessions, and so on. */
const ALIGNED_RULES = [
  'sameStart',
  'sameDay',
  'samePeriod',
  'consecutive',
  'grouped',
  'ordered',
  'orderedIfSameDay',
] as const;
export const PLAIN_RULES = ['adjacentIfSameDay', 'notOverlapping', 'lastInDay', ...ALIGNED_RULES] as const;
export const SESSION_RULES = [...SLOT_RULES, ...VALUE_RULES, ...PLAIN_RULES, 'preferredRooms'] as const;

export function isAligned(rule: (typeof SESSION_RULES)[number]): boolean {
  return (ALIGNED_RULES as readonly string[]).includes(rule);
}

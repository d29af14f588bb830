import { keysOf } from '../../common/collections';
import type {
  GoalName,
  LimitName,
  ParameterOf,
  Relaxation,
  SessionRuleName,
} from '../../school/plain/rule-forms';
import { adjacentIfSameDay } from './adjacent-if-same-day';
import { afternoonDays } from './afternoon-days';
import { afternoonPeriods } from './afternoon-periods';
import { allowedStarts } from './allowed-starts';
import { allowedTimes } from './allowed-times';
import { alternativeRoom } from './alternative-room';
import { alwaysLate } from './always-late';
import { band } from './band';
import { blocked } from './blocked';
import { blocksAcrossBreaks } from './blocks-across-breaks';
import { clash } from './clash';
import { classGaps } from './class-gaps';
import { classTravel } from './class-travel';
import { complete } from './complete';
import { consecutive } from './consecutive';
import { coreTime } from './core-time';
import { courseSpread } from './course-spread';
import { doubleAcrossBreak } from './double-across-break';
import { doubles } from './doubles';
import { earlyStart } from './early-start';
import { edge } from './edge';
import { filledRooms } from './filled-rooms';
import { fixing } from './fixing';
import { forbiddenRooms } from './forbidden-rooms';
import { forbiddenStarts } from './forbidden-starts';
import { forbiddenTimes } from './forbidden-times';
import { freeDays } from './free-days';
import { gapsInWindows } from './gaps-in-windows';
import { grouped } from './grouped';
import { homeRooms } from './home-rooms';
import { lastInDay } from './last-in-day';
import { lateMainSubjects } from './late-main-subjects';
import { lateStarts } from './late-starts';
import { latestStart } from './latest-start';
import { longDay } from './long-day';
import { lostRoom } from './lost-room';
import { lunchBreak } from './lunch-break';
import { maxBuildingChangesPerDay } from './max-building-changes-per-day';
import { maxBuildingChangesPerWeek } from './max-building-changes-per-week';
import { maxBuildingChangesPerWholeDay } from './max-building-changes-per-whole-day';
import { maxCombinedInRow } from './max-combined-in-row';
import { maxCombinedPerDay } from './max-combined-per-day';
import { maxDaysApart } from './max-days-apart';
import { maxDaysPerWeek } from './max-days-per-week';
import { maxDaysWithBothHalves } from './max-days-with-both-halves';
import { maxDifferentRooms } from './max-different-rooms';
import { maxGapLength } from './max-gap-length';
import { maxGapsPerDay } from './max-gaps-per-day';
import { maxGapsPerWeek } from './max-gaps-per-week';
import { maxGapsPerWholeDay } from './max-gaps-per-whole-day';
import { maxLateStarts } from './max-late-starts';
import { maxLessonsPerDay } from './max-lessons-per-day';
import { maxOccupiedPeriods } from './max-occupied-periods';
import { maxPeriodsInRow } from './max-periods-in-row';
import { maxPeriodsPerDay } from './max-periods-per-day';
import { maxRoomChangesPerDay } from './max-room-changes-per-day';
import { maxRoomChangesPerWeek } from './max-room-changes-per-week';
import { maxRoomChangesPerWholeDay } from './max-room-changes-per-whole-day';
import { maxSessionsPerDay } from './max-sessions-per-day';
import { maxSimultaneous } from './max-simultaneous';
import { maxSpanPerDay } from './max-span-per-day';
import { maxSpanPerWholeDay } from './max-span-per-whole-day';
import { maxWholeDayGapsPerWeek } from './max-whole-day-gaps-per-week';
import { maxWholeDaysApart } from './max-whole-days-apart';
import { minDaysApart } from './min-days-apart';
import { minDaysPerWeek } from './min-days-per-week';
import { minOccupiedPeriods } from './min-occupied-periods';
import { minPeriodsAfter } from './min-periods-after';
import { minPeriodsApart } from './min-periods-apart';
import { minPeriodsPerDay } from './min-periods-per-day';
import { minPeriodsToChangeBuilding } from './min-periods-to-change-building';
import { minPeriodsToChangeRoom } from './min-periods-to-change-room';
import { minRestAtMidday } from './min-rest-at-midday';
import { minRestBetweenWeeks } from './min-rest-between-weeks';
import { minRestOvernight } from './min-rest-overnight';
import { minSimultaneous } from './min-simultaneous';
import { minWholeDaysApart } from './min-whole-days-apart';
import { missedLunch } from './missed-lunch';
import { missingRoom } from './missing-room';
import { moved } from './moved';
import { notOverlapping } from './not-overlapping';
import { oncePerDay } from './once-per-day';
import { oncePerDayLimit } from './once-per-day-limit';
import { oneSubjectAtATime } from './one-subject-at-a-time';
import { oneTeacher } from './one-teacher';
import { ordered } from './ordered';
import { orderedIfSameDay } from './ordered-if-same-day';
import { otherRoom } from './other-room';
import { periodsInWindows } from './periods-in-windows';
import { periodsPerWeek } from './periods-per-week';
import { periodsPerWholeDay } from './periods-per-whole-day';
import { periodsPerWindow } from './periods-per-window';
import { preferredRooms } from './preferred-rooms';
import { pupilGaps } from './pupil-gaps';
import { roomCapacity } from './room-capacity';
import { roomChanges } from './room-changes';
import { rooms } from './rooms';
import type { LimitRule, RelaxableRule, RuleOnSessions, SchoolRule } from './rule';
import { sameDay } from './same-day';
import { sameHalfIfSameDay } from './same-half-if-same-day';
import { samePeriod } from './same-period';
import { sameRoomIfAdjacent } from './same-room-if-adjacent';
import { sameStart } from './same-start';
import { sameTeachers } from './same-teachers';
import { sameTimes } from './same-times';
import { shortDay } from './short-day';
import { singleLessonDays } from './single-lesson-days';
import { splitLimits } from './split-limits';
import { splitTogether } from './split-together';
import { standby } from './standby';
import { standbyMinimum } from './standby-minimum';
import { startsPerWindow } from './starts-per-window';
import { staysPut } from './stays-put';
import { subjectSpread } from './subject-spread';
import { teacherDayLoad } from './teacher-day-load';
import { teacherDays } from './teacher-days';
import { teacherExtraGaps } from './teacher-extra-gaps';
import { teacherGaps } from './teacher-gaps';
import { teacherMaxGaps } from './teacher-max-gaps';
import { teacherTravel } from './teacher-travel';
import { timeWish } from './time-wish';
import { unevenDays } from './uneven-days';
import { wholeDaysPerWeek } from './whole-days-per-week';
import { windowsPerWeek } from './windows-per-week';
import { windowsUsed } from './windows-used';
import { workload } from './workload';

/** They follow from the school's data, and a run cannot change their price. */
const FIXED = {
  complete,
  clash,
  rooms,
  blocked,
  oncePerDayLimit,
  teacherExtraGaps,
  standbyMinimum,
  timeWish,
  homeRooms,
  moved,
  staysPut,
  otherRoom,
  lostRoom,
  doubles,
  band,
  oneTeacher,
};

const RELAXATION = {
  oncePerDay,
  splitTogether,
  edge,
  fixing,
  classTravel,
  teacherTravel,
  freeDays,
  doubleAcrossBreak,
  shortDay,
  longDay,
  teacherMaxGaps,
  roomCapacity,
  classGaps,
  splitLimits,
  teacherDayLoad,
  latestStart,
  coreTime,
  alternativeRoom,
  missingRoom,
} satisfies Record<Relaxation, RelaxableRule>;

const GOAL = {
  earlyStart,
  teacherGaps,
  standby,
  pupilGaps,
  teacherDays,
  singleLessonDays,
  unevenDays,
  subjectSpread,
  missedLunch,
  lateStarts,
  afternoonPeriods,
  afternoonDays,
  lateMainSubjects,
  alwaysLate,
  roomChanges,
  blocksAcrossBreaks,
  courseSpread,
} satisfies Record<GoalName, SchoolRule>;

const LIMIT = {
  minPeriodsPerDay,
  maxPeriodsPerDay,
  minDaysPerWeek,
  maxDaysPerWeek,
  maxPeriodsInRow,
  maxSpanPerDay,
  maxGapsPerDay,
  maxGapsPerWeek,
  maxGapLength,
  maxLateStarts,
  lunchBreak,
  maxRoomChangesPerDay,
  maxRoomChangesPerWeek,
  maxBuildingChangesPerDay,
  maxBuildingChangesPerWeek,
  minPeriodsToChangeRoom,
  minPeriodsToChangeBuilding,
  minRestOvernight,
  minRestBetweenWeeks,
  periodsPerWindow,
  periodsPerWeek,
  windowsPerWeek,
  gapsInWindows,
  workload,
  periodsPerWholeDay,
  maxSpanPerWholeDay,
  maxGapsPerWholeDay,
  maxWholeDayGapsPerWeek,
  wholeDaysPerWeek,
  maxDaysWithBothHalves,
  maxRoomChangesPerWholeDay,
  maxBuildingChangesPerWholeDay,
  minRestAtMidday,
} satisfies Record<LimitName, LimitRule>;

const SESSION_RULE = {
  allowedTimes,
  allowedStarts,
  forbiddenTimes,
  forbiddenStarts,
  minDaysApart,
  maxDaysApart,
  minPeriodsApart,
  maxSessionsPerDay,
  maxCombinedPerDay,
  maxCombinedInRow,
  adjacentIfSameDay,
  notOverlapping,
  lastInDay,
  sameStart,
  sameDay,
  samePeriod,
  consecutive,
  grouped,
  ordered,
  orderedIfSameDay,
  preferredRooms,
  startsPerWindow,
  maxSimultaneous,
  maxOccupiedPeriods,
  sameTimes,
  minPeriodsAfter,
  maxDifferentRooms,
  sameRoomIfAdjacent,
  sameTeachers,
  minWholeDaysApart,
  maxWholeDaysApart,
  sameHalfIfSameDay,
  maxLessonsPerDay,
  periodsInWindows,
  windowsUsed,
  minSimultaneous,
  minOccupiedPeriods,
  oneSubjectAtATime,
  forbiddenRooms,
  filledRooms,
} satisfies { [Name in SessionRuleName]: RuleOnSessions<ParameterOf<Name>> };

export const RULE_GROUPS = { FIXED, RELAXATION, GOAL, LIMIT, SESSION_RULE };
export const RULES = { ...FIXED, ...RELAXATION, ...GOAL, ...LIMIT, ...SESSION_RULE };
export type RuleName = keyof typeof RULES;

export const GOALS: readonly RuleName[] = keysOf(GOAL);

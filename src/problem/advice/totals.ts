import { groupBy, range, recordOf, sum, unique } from '../../common/collections';
import { hasPupils } from '../../school/plain/lessons';
import { type Total, type Totals, TOTALS } from '../../school/plain/totals';
import type { School, Teacher } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { compileBare } from '../compile/compile';
import { lunchOf } from '../compile/days';
import type { Lunch } from '../constraints';
import { afternoonPeriodsOf, maskOfSlots, periodZeroOf } from '../grid';
import { type DayPattern, idlePeriods, measureDay } from '../measures';
import { toPlacement } from '../placement';
import { type Placement, type Problem, roomNeedsOf, roomsAmong } from '../problem';
import { startsAcrossBreaks } from '../rules/blocks-across-breaks';
import type { RuleName } from '../rules/list';
import { countPeriods, covered, dayOf } from '../time';
import { type WallWeek, wallWeeks } from './wall-weeks';

/** The rules whose prices bring each total down. */
export const RULES_BEHIND: Record<Total, RuleName[]> = {
  teacherGaps: ['teacherGaps', 'teacherMaxGaps'],
  teacherDays: ['teacherDays'],
  missedLunches: ['missedLunch', 'lunchBreak'],
  classGaps: ['classGaps'],
  classDays: ['maxDaysPerWeek'],
  lateStarts: ['lateStarts'],
  afternoonPeriods: ['afternoonPeriods'],
  afternoonDays: ['afternoonDays'],
  alwaysLate: ['alwaysLate'],
  repeats: ['oncePerDay', 'courseSpread'],
  roomChanges: ['roomChanges'],
  blocksAcrossBreaks: ['blocksAcrossBreaks'],
  periodsWithoutRoom: ['missingRoom', 'homeRooms'],
};

/** The kinds of week that totals are of: the one that an imported timetable was for, or else all. */
export function countedWeeks({ school, weekShares }: Problem): number[] {
  const imported = school.weeks?.findIndex((week) => week.imported) ?? -1;
  return imported >= 0 ? [imported] : range(weekShares.length);
}

/** Means over the counted kinds of week, to one decimal. */
export function totalsOf(problem: Problem, placement: Placement): Totals {
  const weeks = countedWeeks(problem).map((week) => ({
    share: problem.weekShares[week],
    totals: totalsIn(problem, placement, week),
  }));
  const whole = sum(weeks.map(({ share }) => share));
  return recordOf(TOTALS, (total) =>
    Number((sum(weeks.map(({ share, totals }) => share * totals[total])) / whole).toFixed(1)),
  );
}

export function totalsOfTimetable(school: School, timetable: Timetable): Totals {
  const problem = compileBare(school);
  return totalsOf(problem, toPlacement(problem, timetable).placement);
}

interface Day extends DayPattern {
  lunch: Lunch | undefined;
}

function totalsIn(problem: Problem, placement: Placement, week: number): Totals {
  const { school } = problem;
  const wall = wallWeeks(problem, placement, week);
  const duties = groupBy(placement.duties, ({ teacher }) => school.teachers[teacher].id);
  const teacherDays = school.teachers.flatMap((teacher) =>
    daysOf(school, teacher, wall.teachers.get(teacher.id), duties.get(teacher.id)),
  );
  const classDays = school.classes.flatMap((own) => daysOf(school, own, wall.classes.get(own.id)));
  const gaps = (days: Day[]): number => sum(days.map((day) => countPeriods(idlePeriods(day, day.lunch))));
  const afternoon = afternoonPeriodsOf(school.week);
  const zero = periodZeroOf(school.week);
  const startsLate = ({ taught, blocked }: Day): boolean =>
    measureDay({ of: 'lateStart' }, { taught: taught & ~zero, duties: 0, blocked: blocked | zero }) > 0;
  return {
    teacherGaps: gaps(teacherDays),
    teacherDays: teacherDays.length,
    missedLunches: [...teacherDays, ...classDays].filter(
      (day) => day.lunch && measureDay({ of: 'missedLunch', lunch: day.lunch }, day) > 0,
    ).length,
    classGaps: gaps(classDays),
    classDays: classDays.length,
    lateStarts: classDays.filter(startsLate).length,
    afternoonPeriods: sum(classDays.map(({ taught }) => countPeriods(taught & (afternoon | zero)))),
    afternoonDays: classDays.filter(({ taught }) => taught & afternoon).length,
    roomChanges: sum([...wall.classes.values()].map(roomChangesOf)),
    ...sessionTotals(problem, placement, wall.sessions),
  };
}

/** The days on which someone has to come in. */
function daysOf(
  school: School,
  { blocked, limits }: Pick<Teacher, 'blocked' | 'limits'>,
  own: WallWeek | undefined,
  duties: Placement['duties'] = [],
): Day[] {
  const lunch = lunchOf(school, limits);
  return maskOfSlots(school.week, [...school.week.blocked, ...blocked])
    .map((closed, day) => ({
      taught: own?.taught[day] ?? 0,
      duties: sum(duties.map(({ time }) => (dayOf(time) === day ? covered(time, 1) : 0))),
      blocked: closed,
      lunch,
    }))
    .filter((day) => (day.taught | day.duties) !== 0);
}

function roomChangesOf({ rooms }: WallWeek): number {
  return [...rooms].filter(([time, here]) => rooms.get(time + 1)?.every((room) => !here.includes(room)))
    .length;
}

function sessionTotals(
  problem: Problem,
  { starts, assigned }: Placement,
  held: number[],
): Pick<Totals, 'alwaysLate' | 'repeats' | 'blocksAcrossBreaks' | 'periodsWithoutRoom'> {
  const { sessions, school } = problem;
  const afternoon = afternoonPeriodsOf(school.week);
  const startsIn = (session: number, periods: number): boolean =>
    (covered(starts[session], 1) & periods) !== 0;
  const daysUsed = (some: number[]): number => unique(some.map((session) => dayOf(starts[session]))).length;
  const isAlwaysLate = (some: number[]): boolean =>
    some.every((session) => startsIn(session, afternoon)) && daysUsed(some) > 1;
  const withPupils = held.filter((session) => hasPupils(sessions[session].lesson));
  const byLesson = [...groupBy(withPupils, (session) => sessions[session].lesson).values()];
  const lacking = (session: number): number =>
    Math.max(0, roomNeedsOf(sessions[session]).length - roomsAmong(problem, assigned[session]).length);
  return {
    alwaysLate: byLesson.filter(isAlwaysLate).length,
    repeats: sum(byLesson.map((some) => some.length - daysUsed(some))),
    blocksAcrossBreaks: held.filter((session) =>
      startsAcrossBreaks(problem, sessions[session].length).some((across) => startsIn(session, across)),
    ).length,
    periodsWithoutRoom: sum(held.map((session) => sessions[session].length * lacking(session))),
  };
}

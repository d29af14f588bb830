import { msg } from '../../language/message';
import type { Limit, Teacher } from '../../school/school';
import { everyWholeDay, HALF_DAY_LIMITS } from './read-half-days';
import { TAG_READERS } from './read-tags';
import type { FetSchoolBuilder } from './school-builder';
import type { FetConstraint } from './weights';

type Attendee = Pick<Teacher, 'blocked' | 'timeWishes' | 'limits'>;

/** FET's limits on teachers and students, by what follows `Teacher(s)` or `Students(Set)` in the tag. */
export const FET_LIMITS: Record<string, { rule: Limit['rule']; field: string; interval?: true }> = {
  MaxDaysPerWeek: { rule: 'maxDaysPerWeek', field: 'Max_Days_Per_Week' },
  MinDaysPerWeek: { rule: 'minDaysPerWeek', field: 'Minimum_Days_Per_Week' },
  MaxGapsPerWeek: { rule: 'maxGapsPerWeek', field: 'Max_Gaps' },
  MaxGapsPerDay: { rule: 'maxGapsPerDay', field: 'Max_Gaps' },
  MaxHoursDaily: { rule: 'maxPeriodsPerDay', field: 'Maximum_Hours_Daily' },
  MinHoursDaily: { rule: 'minPeriodsPerDay', field: 'Minimum_Hours_Daily' },
  MaxHoursContinuously: { rule: 'maxPeriodsInRow', field: 'Maximum_Hours_Continuously' },
  MaxSpanPerDay: { rule: 'maxSpanPerDay', field: 'Max_Span' },
  EarlyMaxBeginningsAtSecondHour: { rule: 'maxLateStarts', field: 'Max_Beginnings_At_Second_Hour' },
  IntervalMaxDaysPerWeek: { rule: 'maxDaysPerWeek', field: 'Max_Days_Per_Week', interval: true },
  MaxHoursDailyInInterval: { rule: 'maxPeriodsPerDay', field: 'Maximum_Hours_Daily', interval: true },
  MaxRoomChangesPerDay: { rule: 'maxRoomChangesPerDay', field: 'Max_Room_Changes_Per_Day' },
  MaxRoomChangesPerWeek: { rule: 'maxRoomChangesPerWeek', field: 'Max_Room_Changes_Per_Week' },
  MinGapsBetweenRoomChanges: { rule: 'minPeriodsToChangeRoom', field: 'Min_Gaps_Between_Room_Changes' },
  MaxBuildingChangesPerDay: { rule: 'maxBuildingChangesPerDay', field: 'Max_Building_Changes_Per_Day' },
  MaxBuildingChangesPerWeek: { rule: 'maxBuildingChangesPerWeek', field: 'Max_Building_Changes_Per_Week' },
  MinGapsBetweenBuildingChanges: {
    rule: 'minPeriodsToChangeBuilding',
    field: 'Min_Gaps_Between_Building_Changes',
  },
  MinRestingHours: { rule: 'minRestOvernight', field: 'Minimum_Resting_Hours' },
};

/** Reads a constraint on the days of teachers or students. False if it is of another kind. */
export function readLimit(builder: FetSchoolBuilder, { entry, type, price }: FetConstraint): boolean {
  const [, scope, kind] = /^(Teachers?|StudentsSet|Students)(.*)$/.exec(type) ?? [];
  if (Object.hasOwn(TAG_READERS, kind)) {
    TAG_READERS[kind](builder, { entry, type, price }, scope);
    return true;
  }
  const isOnHalfDays = builder.fet.hasHalfDays && Object.hasOwn(HALF_DAY_LIMITS, kind);
  if (kind !== 'NotAvailableTimes' && !isOnHalfDays && !Object.hasOwn(FET_LIMITS, kind)) return false;
  const { fet, school } = builder;
  const teachers =
    scope === 'Teachers'
      ? school.teachers
      : scope === 'Teacher'
        ? entry.reference('Teacher', builder.teachers, 'teacher')
        : [];
  const { classes, groups } =
    scope === 'StudentsSet'
      ? builder.pupilsOf(entry.reference('Students', fet.pupilSets, 'set of students'))
      : { classes: scope === 'Students' ? school.classes : [], groups: [] };
  const attendees: Attendee[] = [...teachers, ...classes, ...groups];

  if (kind === 'NotAvailableTimes') {
    for (const slot of fet.slots(entry, 'Not_Available_Time')) {
      for (const { blocked, timeWishes } of attendees) {
        const list = price === undefined ? blocked : timeWishes;
        if (list.some(({ day, period }) => day === slot.day && period === slot.period)) continue;
        if (price === undefined) blocked.push(slot);
        else timeWishes.push({ ...slot, price });
      }
    }
    return true;
  }

  if (kind.includes('Building')) builder.useBuildings();
  if (kind.startsWith('MaxSpan') && entry.flag('Allow_One_Day_Exception_of_Plus_One', false)) {
    entry.note('assumed', msg('the longer span on one day is not used'));
  }
  if (isOnHalfDays) {
    // Read once for no one, so that a constraint on nobody has its fields checked too.
    HALF_DAY_LIMITS[kind](entry, fet, () => true);
    for (const { blocked, limits } of attendees) {
      const closed = new Set(
        [...school.week.blocked, ...blocked].map(({ day, period }) => `${period} ${day}`),
      );
      const read = HALF_DAY_LIMITS[kind](entry, fet, ({ day, period }) => !closed.has(`${period} ${day}`));
      limits.push(...read.map((limit) => ({ ...limit, price })));
    }
    return true;
  }

  const { rule, field, interval } = FET_LIMITS[kind];
  const limit: Limit = {
    rule,
    value: entry.number(field),
    periods: interval && fet.interval(entry),
    price,
  };
  const limits = [limit];
  const days = school.week.days.length;
  if (kind === 'MinHoursDaily' && !entry.flag('Allow_Empty_Days', scope.startsWith('Teacher'))) {
    limits.push({
      ...(fet.hasHalfDays ? everyWholeDay(fet) : { rule: 'minDaysPerWeek', value: days }),
      price,
    });
  }
  if (kind === 'MinRestingHours' && entry.flag('Circular', true))
    limits.push({ ...limit, rule: 'minRestBetweenWeeks' });
  if (scope === 'Students' && rule === 'maxGapsPerWeek' && limit.value === 0 && price === undefined) {
    school.rules.noClassGaps = true;
  } else if (teachers.length === 0 || !teachers.every((teacher) => setOwnField(teacher, limit, days))) {
    for (const attendee of attendees) attendee.limits.push(...limits);
  }
  return true;
}

/** The three hard limits that a teacher has a field for. Of several, the strictest holds. */
function setOwnField(teacher: Teacher, { rule, value, price, periods }: Limit, days: number): boolean {
  if (price !== undefined || periods) return false;
  if (rule === 'maxGapsPerWeek') teacher.maxGaps = Math.min(value, teacher.maxGaps ?? value);
  else if (rule === 'maxPeriodsPerDay')
    teacher.maxPeriodsPerDay = Math.min(value, teacher.maxPeriodsPerDay ?? value);
  else if (rule === 'maxDaysPerWeek')
    teacher.freeDays = Math.max(days - value, teacher.freeDays ?? 0) || undefined;
  else return false;
  return true;
}

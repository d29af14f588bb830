import type { Slot } from '../../school/fields';
import type { Limit, Relaxation, School, SchoolClass, Teacher, Week } from '../../school/school';
import type { RuleName } from '../../problem/rules/list';
import { FET_LIMITS } from './read-limits';
import type { PartlyWritten } from './simplify';
import { constraint, type Stated } from './solved';
import { strictestFirst } from './weights';
import type { FetWriting } from './writing';
import { element, elements, type XmlElement } from '../xml';

/** The limits that FET 6.8 takes as wishes too; it insists on 100% for all others. */
const WISHABLE = ['MaxHoursDaily', 'MaxHoursContinuously'];
const MISSING = { Teacher: ['EarlyMaxBeginningsAtSecondHour'], StudentsSet: ['MinDaysPerWeek'] };
/** FET takes no more limits of one of those kinds for one person. */
const MOST_ALIKE = 2;
/** Days that lack some of their lessons would break these. */
const NEED_ALL_LESSONS = /^(MaxGaps|MinHours|MinDays|Early)/;

/** A limit that `stands` for another rule of the school, which the report then names. */
type Standing = Limit & { stands?: RuleName };

/** Writes the blocks and limits of the school, its teachers, classes and pupil groups. */
export function writeLimits(writing: FetWriting, partial: PartlyWritten): void {
  const { school, time } = writing;
  if (school.week.blocked.length > 0) {
    time.push(
      constraint(
        'BreakTimes',
        undefined,
        writing.slots('Number_of_Break_Times', 'Break_Time', school.week.blocked),
      ),
    );
  }
  for (const teacher of school.teachers) {
    writeAttendee(
      writing,
      'Teacher',
      teacher.id,
      teacher,
      teacherLimits(writing, teacher),
      partial.teachers.has(teacher.id),
    );
  }
  for (const schoolClass of school.classes) {
    writeAttendee(
      writing,
      'StudentsSet',
      schoolClass.id,
      schoolClass,
      classLimits(writing, schoolClass),
      partial.classes.has(schoolClass.id),
    );
  }
  for (const group of school.pupilGroups)
    writeAttendee(
      writing,
      'StudentsSet',
      writing.groupName(group.id),
      group,
      [],
      partial.classes.has(group.class),
    );
}

export function notAvailable(
  writing: FetWriting,
  scope: string,
  owner: XmlElement,
  blocked: Slot[],
): Stated[] {
  const slots = writing.slots('Number_of_Not_Available_Times', 'Not_Available_Time', blocked);
  return blocked.length > 0 ? [constraint(`${scope}NotAvailableTimes`, undefined, [owner, ...slots])] : [];
}

function given(
  { relax }: School,
  stands: Relaxation,
  rule: Limit['rule'],
  value: number | undefined,
): Standing[] {
  return value === undefined ? [] : [{ rule, value, price: relax[stands], stands }];
}

function teacherLimits({ school }: FetWriting, { maxGaps, freeDays, maxPeriodsPerDay }: Teacher): Standing[] {
  return [
    ...given(school, 'teacherMaxGaps', 'maxGapsPerWeek', maxGaps),
    ...given(school, 'freeDays', 'maxDaysPerWeek', freeDays ? school.week.days.length - freeDays : undefined),
    ...given(school, 'teacherDayLoad', 'maxPeriodsPerDay', maxPeriodsPerDay),
  ];
}

function classLimits({ school }: FetWriting, { maxDayLength }: SchoolClass): Standing[] {
  return [
    ...given(school, 'classGaps', 'maxGapsPerWeek', school.rules.noClassGaps ? 0 : undefined),
    ...given(school, 'longDay', 'maxPeriodsPerDay', maxDayLength),
  ];
}

/** FET refuses some limits that nothing can break. */
function isIdle({ rule, value }: Limit): boolean {
  return rule.startsWith('min') && value <= Number(rule === 'minPeriodsPerDay');
}

/** FET refuses a most that lies beyond the grid. */
function mostFor(kind: string, { days, periods }: Week): number {
  if (/MaxDays|Early/.test(kind)) return days.length;
  return /^Max(Hours|Span|GapsPerDay)/.test(kind) ? periods : Infinity;
}

function writeAttendee(
  writing: FetWriting,
  scope: 'Teacher' | 'StudentsSet',
  name: string,
  { blocked, limits }: Pick<Teacher, 'blocked' | 'limits'>,
  ownLimits: Standing[],
  isPartial: boolean,
): void {
  const { time, hours, school } = writing;
  const isTeacher = scope === 'Teacher';
  time.push(...notAvailable(writing, scope, element(isTeacher ? 'Teacher' : 'Students', name), blocked));
  const isEveryDay = ({ rule, value, price }: Limit): boolean =>
    rule === 'minDaysPerWeek' && value === school.week.days.length && price === undefined;
  const hasMinimum = limits.some(
    (limit) => limit.rule === 'minPeriodsPerDay' && limit.price === undefined && !isIdle(limit),
  );

  const hasLunch = school.week.lunch !== undefined || limits.some(({ rule }) => rule === 'lunchBreak');
  const written: Limit[] = [];

  const all: Standing[] = [...ownLimits, ...limits];
  for (const limit of all.sort((a, b) => strictestFirst(a, b) || a.value - b.value)) {
    const { rule, value, price, periods, stands = rule } = limit;
    if (price === 0 || isIdle(limit) || (!isTeacher && !isPartial && hasMinimum && isEveryDay(limit)))
      continue;
    const [kind, { field = '' } = {}] = Object.entries(FET_LIMITS).find(
      ([, form]) => form.rule === rule && !form.interval === !periods,
    ) ?? [''];
    const alike = written.filter((other) => other.rule === rule && !other.periods === !periods);
    if (
      !periods &&
      alike.some((other) => other.price === undefined && rule.startsWith('max') && other.value <= value)
    )
      continue;
    const known =
      field !== '' &&
      !limit.windows &&
      !/InInterval|Building/.test(kind) &&
      !MISSING[scope].includes(kind) &&
      !(isPartial && NEED_ALL_LESSONS.test(kind)) &&
      !(hasLunch && kind.startsWith('MaxGaps')) &&
      !(kind === 'MinRestingHours' && value > hours.length) &&
      !(WISHABLE.includes(kind) && (value === 0 || alike.length >= MOST_ALIKE));
    if (!known || (price !== undefined && !WISHABLE.includes(kind))) {
      writing.leaveOut(stands, known);
      continue;
    }
    written.push(limit);
    // FET lists constraints on rooms apart, and spells their teacher differently.
    const isOnRooms = kind.includes('Room');
    const fields = elements({
      [isTeacher ? (isOnRooms ? 'Teacher' : 'Teacher_Name') : 'Students']: name,
      ...(periods && {
        Interval_Start_Hour: hours[periods.first - 1],
        Interval_End_Hour: hours.at(periods.last) ?? '',
      }),
      [field]: Math.min(value, mostFor(kind, school.week)),
      ...(kind === 'MinRestingHours' && { Circular: false }),
      ...(kind === 'MinHoursDaily' && { Allow_Empty_Days: isTeacher || !limits.some(isEveryDay) }),
    });
    (isOnRooms ? writing.space : time).push(constraint(`${scope}${kind}`, price, fields));
  }
}

import { range } from '../../common/collections';
import { msg } from '../../language/message';
import type { Slot } from '../../school/fields';
import type { Limit } from '../../school/school';
import type { FetDocument } from './document';
import type { FetElement } from './entry';
import type { Named } from './names';
import type { FetSchoolBuilder } from './school-builder';

// In FET's mode for mornings and afternoons, each day of the file is half a day. It stays so in the school.

/** `isOpen` tells the slots that neither a break nor the teacher or pupils block. */
type LimitReader = (entry: FetElement, fet: FetDocument, isOpen: (slot: Slot) => boolean) => Limit[];

const HALVES = ['Morning', 'Afternoon'] as const;
type Half = (typeof HALVES)[number];

function halves(fet: FetDocument, half: Half): Slot[][] {
  return fet.slotsByDay().filter((_, day) => HALVES[day % 2] === half);
}

function atLeast(rule: Limit['rule'], least: number, most: number, windows?: Slot[][]): Limit {
  return { rule, least, value: Math.max(least, most), windows };
}

export function everyWholeDay({ days }: FetDocument): Limit {
  return atLeast('wholeDaysPerWeek', Math.ceil(days.size / 2), 0);
}

/** Of `length` days in a row, from each that `mayBegin`, one is free. */
function notInRow(days: Slot[][], length: number, mayBegin: (day: number) => boolean = () => true): Limit[] {
  return range(Math.max(0, days.length - length + 1))
    .filter(mayBegin)
    .map((first) => ({
      rule: 'windowsPerWeek',
      value: length - 1,
      windows: [days.slice(first, first + length).flat()],
    }));
}

function gapsWithin(slots: Slot[], value: number): Limit[] {
  return slots.length > 0 ? [{ rule: 'gapsInWindows', value, windows: [slots] }] : [];
}

function plain(rule: Limit['rule'], field: string): LimitReader {
  return (entry) => [{ rule, value: entry.number(field) }];
}

/** The limits that FET has once for mornings and once for afternoons. */
function limitsOn(half: Half): Record<string, LimitReader> {
  const windows = (fet: FetDocument): Slot[][] => [halves(fet, half).flat()];
  const used = (fet: FetDocument, least: number): Limit =>
    atLeast('windowsPerWeek', least, halves(fet, half).length, windows(fet));
  return {
    [`Max${half}sPerWeek`]: (entry, fet) => [
      { rule: 'windowsPerWeek', value: entry.number(`Max_${half}s_Per_Week`), windows: windows(fet) },
    ],
    [`Min${half}sPerWeek`]: (entry, fet) => [used(fet, entry.number(`Min_${half}s_Per_Week`))],
    [`MinHoursPer${half}`]: (entry, fet) => [
      atLeast('periodsPerWindow', entry.number(`Minimum_Hours_Per_${half}`), fet.hours.size, windows(fet)),
      ...(entry.flag(`Allow_Empty_${half}s`, entry.tag.includes('Teacher'))
        ? []
        : [used(fet, halves(fet, half).length)]),
    ],
    [`MaxTwoConsecutive${half}s`]: (_, fet) => notInRow(halves(fet, half), 3),
    [`${half}sEarlyMaxBeginningsAtSecondHour`]: (entry, fet) => [
      { rule: 'maxLateStarts', value: entry.number('Max_Beginnings_At_Second_Hour'), windows: windows(fet) },
    ],
    [`${half}IntervalMaxDaysPerWeek`](entry, fet) {
      const { first, last } = fet.interval(entry);
      const within = windows(fet).map((slots) =>
        slots.filter(({ period }) => period >= first && period <= last),
      );
      return [{ rule: 'windowsPerWeek', value: entry.number('Max_Days_Per_Week'), windows: within }];
    },
  };
}

/** By what follows `Teacher(s)` or `Students(Set)` in the tag. */
export const HALF_DAY_LIMITS: Record<string, LimitReader> = {
  ...limitsOn('Morning'),
  ...limitsOn('Afternoon'),
  MaxHoursDailyRealDays: plain('periodsPerWholeDay', 'Maximum_Hours_Daily'),
  MinHoursDailyRealDays: (entry, fet) => [
    atLeast('periodsPerWholeDay', entry.number('Minimum_Hours_Daily'), 2 * fet.hours.size),
    ...(entry.flag('Allow_Empty_Days', true) ? [] : [everyWholeDay(fet)]),
  ],
  MaxRealDaysPerWeek: plain('wholeDaysPerWeek', 'Max_Days_Per_Week'),
  MinRealDaysPerWeek: (entry, fet) => [
    atLeast('wholeDaysPerWeek', entry.number('Minimum_Days_Per_Week'), everyWholeDay(fet).value),
  ],
  MaxSpanPerRealDay: plain('maxSpanPerWholeDay', 'Max_Span'),
  MaxGapsPerRealDay(entry) {
    const value = entry.number('Max_Gaps');
    if (!entry.flag('Allow_One_Day_Exception_of_Plus_One', false))
      return [{ rule: 'maxGapsPerWholeDay', value }];
    if (value === 0) return [{ rule: 'maxWholeDayGapsPerWeek', value: 1 }];
    entry.note('assumed', msg('the further gap on one day is not used'));
    return [{ rule: 'maxGapsPerWholeDay', value }];
  },
  MaxGapsPerWeekForRealDays: plain('maxWholeDayGapsPerWeek', 'Max_Gaps'),
  MaxZeroGapsPerAfternoon: (_, fet, isOpen) => gapsWithin(halves(fet, 'Afternoon').flat().filter(isOpen), 0),
  MaxGapsPerMorningAndAfternoon: (entry, fet, isOpen) =>
    fet.slotsByStretch(2).flatMap((slots) => gapsWithin(slots.filter(isOpen), entry.number('Max_Gaps'))),
  MaxHoursPerAllAfternoons: (entry, fet) => [
    {
      rule: 'periodsPerWeek',
      value: entry.number('Maximum_Hours_Per_All_Afternoons'),
      windows: [halves(fet, 'Afternoon').flat()],
    },
  ],
  MaxThreeConsecutiveDays(entry, fet) {
    const mayBeginInAfternoon = entry.flag('Allow_Afternoon_Morning_Afternoon_Morning_Exception', false);
    return notInRow(fet.slotsByDay(), 4, (day) => day % 2 === 0 || !mayBeginInAfternoon);
  },
  MinRestingHoursBetweenMorningAndAfternoon: plain('minRestAtMidday', 'Minimum_Resting_Hours'),
  MaxRoomChangesPerRealDay: plain('maxRoomChangesPerWholeDay', 'Max_Room_Changes_Per_Day'),
  MaxBuildingChangesPerRealDay: plain('maxBuildingChangesPerWholeDay', 'Max_Building_Changes_Per_Day'),
};

const COUNTS = ['One day', 'Two days', 'Three days', 'Four days', 'Five days'];

/** On how many days a teacher may come both in the morning and in the afternoon. */
const BEHAVIOURS = new Map([
  ['Unrestricted', Infinity],
  ['Exclusive', 0],
  ...COUNTS.map((days, index): [string, number] => [`${days} exception`, index + 1]),
]);

/** Reads what the mode says outside the constraints. */
export function readHalfDays({ fet, teachers }: FetSchoolBuilder): void {
  const { root, days, mode } = fet;
  if (days.size % 2 === 1)
    root
      .all('Days_List')[0]
      .complain(msg('has {count} entries, but each morning needs its afternoon', { count: days.size }));
  root.note('read', msg('each morning and each afternoon is a day of the timetable, as in FET'));
  // The old programs list the exceptions apart from the teachers.
  const exceptions = new Map(
    COUNTS.flatMap((count, index) =>
      root
        .all(`Exception_Teachers_${count.replace(' d', '_D')}_List`)
        .flatMap((list) => list.references('Teacher', fet.teachers, 'teacher'))
        .map((teacher): [Named, number] => [teacher, index + 1]),
    ),
  );
  for (const [name, teacher] of fet.teachers) {
    const value =
      statedBehaviour(teacher.entry) ??
      exceptions.get(teacher) ??
      (mode.program === 'morocco' ? 0 : Infinity);
    if (value < days.size / 2) teachers.get(name)?.limits.push({ rule: 'maxDaysWithBothHalves', value });
  }
}

function statedBehaviour(teacher: FetElement): number | undefined {
  const tag = 'Mornings_Afternoons_Behavior';
  const stated = teacher.optional(tag)?.trim();
  if (!stated) return undefined;
  const known = [...BEHAVIOURS].find(([name]) => name.toLowerCase() === stated.toLowerCase());
  if (!known)
    teacher
      .all(tag)[0]
      .complain(
        msg('must be one of {modes}, not "{stated}"', { modes: [...BEHAVIOURS.keys()].join(', '), stated }),
      );
  return known?.[1];
}

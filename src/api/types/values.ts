import { Arg, Float, Int } from 'type-graphql';
import type * as Plain from '../../school/school';
import { LIMITS, SESSION_RULES } from '../../problem/rules/list';
import { type RuleName, RULES } from '../../problem/rules/list';
import { enumOf, Many, Maybe, One, Value } from '../decorators';

function titles<Name extends RuleName>(names: readonly Name[]): Record<Name, string> {
  return Object.fromEntries(names.map((name) => [name, `${RULES[name].title}.`])) as Record<Name, string>;
}

export const LanguageName = enumOf('Language', 'A language for messages and printed pages.', {
  en: 'English.',
  de: 'German.',
});
export const languageArgument = Arg('language', () => LanguageName, {
  nullable: true,
  description: 'English by default.',
});

const LimitRule = enumOf(
  'LimitRule',
  'A kind of limit on the days of a teacher, class or pupil group.',
  titles(LIMITS),
);
export const SessionRuleKind = enumOf(
  'SessionRuleKind',
  'A kind of rule on sessions.',
  titles(SESSION_RULES),
);

@Value('One period of one day.', 'Slot')
export class Slot {
  @One(() => String, 'The name of one of the week’s days.') day!: string;
  @One(() => Int, 'Counted from 1.') period!: number;
}

@Value('Some periods in a row.', 'Interval')
export class Interval {
  @One(() => Int, 'The first period, from 1.') first!: number;
  @One(() => Int, 'The last period, which is included.') last!: number;
}

@Value('When a period takes place.', 'ClockTime')
export class ClockTime {
  @One(() => String, 'Such as "08:00".') start!: string;
  @One(() => String, 'Such as "08:45".') end!: string;
}

@Value('A graded wish for one period.', 'TimeWish')
export class TimeWish extends Slot {
  @One(() => Float, 'What a lesson in this period costs.') price!: number;
  @Maybe(() => Boolean, 'True: the price is for having no lesson in it.') wanted?: boolean;
}

@Value('A limit on someone’s days or week.', 'Limit')
export class Limit {
  @One(() => LimitRule, 'What is limited.') rule!: Plain.Limit['rule'];
  @One(() => Int, 'The limit; for a lunch break, its length.') value!: number;
  @Maybe(() => Interval, 'The periods that count, for a lunch break and for most periods or days.')
  periods?: Interval;
  @Maybe(() => Float, 'What each unit beyond the limit costs. Null: the limit is hard.') price?: number;
}

@Value('How a lesson that divides a class meets.', 'Split')
export class Split {
  @One(() => Int, 'Most sessions a day. They count as one meeting.') maxPerDay!: number;
  @Maybe(() => Int, 'Most days a week.') maxDays?: number;
  @Maybe(() => Boolean, 'Whether it has exactly `maxPerDay` sessions on each day that it meets.')
  together?: boolean;
}

@Value('The price of one unit of each rule that may be broken. Null: the rule is hard.', 'Relaxations')
export class Relaxations {
  @Maybe(() => Float, 'Each extra meeting of a subject in a day.') oncePerDay?: number;
  @Maybe(() => Float, 'Each day on which a split has too few sessions.') splitTogether?: number;
  @Maybe(() => Float, 'Each edge session and class for which it lies inside the day.') edge?: number;
  @Maybe(() => Float, 'Each pin that is not kept.') fixing?: number;
  @Maybe(() => Float, 'Each change of building by a class without a long break.') classTravel?: number;
  @Maybe(() => Float, 'Each change of building by a teacher without a long break.') teacherTravel?: number;
  @Maybe(() => Float, 'Each missing free day.') freeDays?: number;
  @Maybe(() => Float, 'Each double that spans a long break.') doubleAcrossBreak?: number;
  @Maybe(() => Float, 'Each period by which a class’s day is too short.') shortDay?: number;
  @Maybe(() => Float, 'Each period by which a class’s day is too long.') longDay?: number;
  @Maybe(() => Float, 'Each gap beyond a teacher’s `maxGaps`.') teacherMaxGaps?: number;
  @Maybe(() => Float, 'Each session in a room that is too small.') roomCapacity?: number;
}

@Value('Days without lessons.', 'Holiday')
export class Holiday {
  @Maybe(() => String, 'Such as "Easter".') name?: string;
  @One(() => String, 'Such as "2027-03-22".') firstDay!: string;
  @Maybe(() => String, 'Null for a single day.') lastDay?: string;
}

@Value('The dates between which the timetable holds, for calendars.', 'Term')
export class Term {
  @One(() => String, 'Such as "2026-09-14".') firstDay!: string;
  @One(() => String, 'Such as "2027-07-28".') lastDay!: string;
  @One(() => String, 'Such as "Europe/Berlin".') timeZone!: string;
  @Many(() => Holiday, 'Days without lessons.') holidays!: Holiday[];
}

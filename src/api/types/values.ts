import { Arg, Float, Int } from 'type-graphql';
import { recordOf } from '../../common/collections';
import { LANGUAGE_DETAILS, LANGUAGES } from '../../language/languages';
import { say } from '../../language/say';
import type { NoneMissing } from '../../school/entities';
import type { Escalation } from '../../school/plain/escalation';
import { ESCALATABLE, LIMITS, RELAXATIONS, SESSION_RULES } from '../../school/plain/rule-forms';
import { TOTAL_TITLES, TOTALS } from '../../school/plain/totals';
import { type RuleName, RULES } from '../../problem/rules/list';
import { enumOf, Many, Maybe, MaybeMany, One, Value } from '../decorators';
import type * as Plain from '../../school/school';

function titles<Name extends RuleName>(names: readonly Name[]): Record<Name, string> {
  return recordOf(names, (name) => `${say(RULES[name].title)}.`);
}

export const LanguageName = enumOf(
  'Language',
  'A language for messages and printed pages.',
  recordOf(LANGUAGES, (language) => `${LANGUAGE_DETAILS[language].name}.`),
);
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

export const EscalationKind = enumOf<Escalation>(
  'Escalation',
  'How a price grows with the breaches of one rule.',
  {
    squared: 'It is paid for their square, so that five cost 25.',
    once: 'It is paid once, however many there are.',
  },
);
export const EscalatingRule = enumOf(
  'EscalatingRule',
  'A goal or priced rule that the school can let escalate.',
  titles(ESCALATABLE),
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
  @Maybe(() => EscalationKind, 'Null: the price is paid for each unit.') escalation?: Escalation;
  @Maybe(() => Int, 'For a limit on a range, whose most is `value`.') least?: number;
  @MaybeMany(() => [Slot], 'The chosen times, which are counted apart. Absent: whole days.')
  windows?: Slot[][];
}

@Value('How a lesson that divides a class meets.', 'Split')
export class Split {
  @One(() => Int, 'Most sessions a day. They count as one meeting.') maxPerDay!: number;
  @Maybe(() => Int, 'Most days a week.') maxDays?: number;
  @Maybe(() => Boolean, 'Whether it has exactly `maxPerDay` sessions on each day that it meets.')
  together?: boolean;
}

@Value('The price of one unit of each rule that may be broken. Null: the rule is hard.', 'Relaxations')
export class Relaxations {}
for (const rule of RELAXATIONS) Maybe(() => Float, RULES[rule].unit)(Relaxations.prototype, rule);

@Value('What staff and pupils see of a timetable, counted over the whole school.', 'Totals')
export class Totals {}
for (const total of TOTALS) Maybe(() => Float, `${say(TOTAL_TITLES[total])}.`)(Totals.prototype, total);

@Value('How many doubles a lesson has whose division the solver chooses.', 'Doubles')
export class Doubles {
  @Maybe(() => Int, 'The least.') min?: number;
  @Maybe(() => Int, 'The most.') max?: number;
  @Maybe(() => Float, 'What each missing double costs. Null: `min` is hard.') minPrice?: number;
  @Maybe(() => Float, 'What each extra double costs. Null: `max` is hard.') maxPrice?: number;
}

@Value('Some days in a row.', 'DateRange')
export class DateRange {
  @One(() => String, 'Such as "2027-03-22".') firstDay!: string;
  @Maybe(() => String, 'Null for a single day.') lastDay?: string;
}

@Value('What a name in a file stands for.', 'Meaning')
export class Meaning {
  @One(() => String, 'As the file has it.') name!: string;
  @One(() => String, 'One of the meanings that docs/import.md lists.') means!: string;
}

@Value('How an import reads what files leave open.', 'Mapping')
export class Mapping {
  @MaybeMany(() => Meaning, 'The headers of a spreadsheet’s lessons.') columns?: Meaning[];
  @MaybeMany(() => Meaning, 'The weeks of Untis’s lesson groups.') weekGroups?: Meaning[];
  @MaybeMany(() => Meaning, 'Which sheets hold lessons, and which are left out.') sheets?: Meaning[];
  @MaybeMany(() => Meaning, 'The value of anything else that the files leave open.') readings?: Meaning[];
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

export type EveryFieldIsInTheValues = NoneMissing<
  [
    Exclude<keyof Plain.Limit, keyof Limit>,
    Exclude<keyof Plain.TimeWish, keyof TimeWish>,
    Exclude<keyof Plain.Split, keyof Split>,
    Exclude<keyof Plain.Term, keyof Term>,
    Exclude<keyof Plain.Doubles, keyof Doubles>,
    Exclude<keyof Plain.Mapping, keyof Mapping>,
  ][number]
>;

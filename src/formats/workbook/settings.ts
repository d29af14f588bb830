import { msg } from '../../language/message';
import type { NoneMissing } from '../../school/entities';
import { ESCALATABLE, RELAXATIONS } from '../../school/plain/rule-forms';
import { TOTAL_TITLES, TOTALS } from '../../school/plain/totals';
import type { School } from '../../school/school';
import { RULES } from '../../problem/rules/list';
import { column, type Column } from './columns';
import { date, flag, key, meanings, namesOfRule, number, period, periods, rules, text } from './values';
import * as times from './times';

/** The rows of the sheet "School". The grid comes first, since others are read by it. */
const ROWS = [
  column('name', msg('Name'), text, { aliases: ['School', 'Schule', 'Schulname'] }),
  column('week.days', msg('Days'), times.days, { hint: msg('Mon; Tue; Wed; Thu; Fri') }),
  column('week.periods', msg('Periods a day'), number, { aliases: ['Periods', 'Stunden'] }),
  column('week.longBreaksAfter', msg('Long breaks after'), periods, { hint: msg('Periods, such as 2; 4') }),
  column('week.coreTime.first', msg('Core time from'), period, {
    hint: msg('Every class is taught in core time'),
  }),
  column('week.coreTime.last', msg('Core time to'), period),
  column('week.lunch.first', msg('Lunch from'), period, {
    hint: msg('One idle period among these is no gap'),
  }),
  column('week.lunch.last', msg('Lunch to'), period),
  column('week.lunchDayLength', msg('Lunch on days with at least'), number, {
    hint: msg('Periods of lessons. Empty: on every day'),
  }),
  column('week.afternoonFrom', msg('Afternoon from period'), period),
  column('week.blocked', msg('Closed'), times.slots, { hint: msg('Such as Fri 7-8') }),
  column('week.assumed', msg('Assumed about the week'), text, { rare: true }),
  column('term.firstDay', msg('First day of term'), date, { hint: msg('Only for calendars: 2026-09-14') }),
  column('term.lastDay', msg('Last day of term'), date),
  column('term.timeZone', msg('Time zone'), key, { hint: msg('Such as Europe/London') }),
  column('rules.oncePerDay', msg('A subject once a day'), flag),
  column('rules.noClassGaps', msg('No gaps for classes'), flag),
  column('rules.keepDoublesWhole', msg('No double across a long break'), flag),
  column('rules.enforceLatestStart', msg('Latest start is binding'), flag),
  column('rules.maxSameSubjectPerDay', msg('Most meetings of a subject a day'), number, {
    hint: msg('If "once a day" has a price below'),
  }),
  column('weights.earlyStart', msg('Weight: early start'), number, {
    aliases: ['Gewicht: früher Beginn'],
    hint: msg('The higher a weight, the more its goal counts'),
  }),
  column('weights.teacherGaps', msg('Weight: teacher gaps'), number, { aliases: ['Gewicht: Springstunden'] }),
  column('weights.standby', msg('Weight: missing standby'), number, {
    aliases: ['Gewicht: fehlende Bereitschaft'],
  }),
  column('weights.pupilGaps', msg('Weight: pupil gaps'), number),
  column('weights.teacherDays', msg('Weight: teachers’ working days'), number),
  ...(
    [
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
    ] as const
  ).map((goal) => column(`weights.${goal}`, msg('Weight: {title}', { title: RULES[goal].title }), number)),
  column('escalate', msg('Escalating'), rules(ESCALATABLE), {
    hint: msg('Goals and priced rules that cost their square, such as Teacher gaps'),
  }),
  column('mapping.columns', msg('Import: columns'), meanings, { rare: true }),
  column('mapping.weekGroups', msg('Import: lesson groups'), meanings, { rare: true }),
  column('mapping.sheets', msg('Import: sheets'), meanings, { rare: true }),
  column('mapping.readings', msg('Import: readings'), meanings, { rare: true }),
  ...TOTALS.map((total) =>
    column(`figuresToBeat.${total}`, msg('To beat: {title}', { title: TOTAL_TITLES[total] }), number, {
      rare: true,
    }),
  ),
  ...RELAXATIONS.map((rule, index) =>
    column(`relax.${rule}`, msg('Price: {title}', { title: RULES[rule].title }), number, {
      aliases: namesOfRule(rule).map((name) => `Preis: ${name}`),
      hint: index > 0 ? undefined : msg('With a price, a rule may be broken. Empty: it must hold'),
    }),
  ),
];
export const SETTINGS: Column[] = ROWS;

type Setting<Part extends keyof School> = `${Part}.${keyof NonNullable<School[Part]> & string}`;
type OnOtherSheets = 'week.times' | 'week.periodNames' | 'term.holidays';
export type EverySettingHasARow = NoneMissing<
  Exclude<
    Setting<'week'> | Setting<'term'> | Setting<'rules'> | Setting<'weights'> | Setting<'mapping'>,
    (typeof ROWS)[number]['field'] | 'week.coreTime' | 'week.lunch' | OnOtherSheets
  >
>;

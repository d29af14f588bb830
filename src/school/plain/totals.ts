import { keysOf } from '../../common/collections';
import { msg } from '../../language/message';

/** What staff and pupils see of a timetable, counted over the whole school. Less is better in each. */
export const TOTAL_TITLES = {
  teacherGaps: msg('Teachers’ gaps'),
  teacherDays: msg('Teachers’ working days'),
  missedLunches: msg('Days without lunch'),
  classGaps: msg('Classes’ gaps'),
  classDays: msg('Classes’ school days'),
  lateStarts: msg('Late starts of classes'),
  afternoonPeriods: msg('Classes’ periods outside the morning'),
  afternoonDays: msg('Classes’ afternoons'),
  alwaysLate: msg('Lessons that meet only in the afternoon'),
  repeats: msg('Lessons’ further meetings on one day'),
  roomChanges: msg('Classes’ room changes'),
  blocksAcrossBreaks: msg('Doubles and blocks across a break'),
  periodsWithoutRoom: msg('Periods without a room'),
};
export const TOTALS = keysOf(TOTAL_TITLES);
export type Total = keyof typeof TOTAL_TITLES;
export type Totals = Record<Total, number>;

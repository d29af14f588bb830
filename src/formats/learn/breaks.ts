// How a day is divided: its long breaks, and where the afternoon begins.
import { range, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { afternoonOf, breakAfter } from '../../school/plain/midday';
import { periodNumber, periodNumbered } from '../../common/periods';
import type { Week } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { type Habit, listIn, periodIn, periodsText } from './habit';

const USUAL_BREAKS = [2, 4];
const LONG_BREAK_MINUTES = 15;
/** Doubles avoid a break if it has under this share of those on its quieter side, and that has enough to tell. */
const AVOIDED = { share: 0.25, leastDoubles: 8 };

function breaksByTheClock(week: Week): number[] {
  const minutes = range(week.periods - 1).map((index) => breakAfter(week, index + 1));
  const shortest = Math.min(...minutes);
  return minutes.flatMap((length, index) =>
    length >= LONG_BREAK_MINUTES && length > shortest ? index + 1 : [],
  );
}

function breaksByTheDoubles({ periods }: Week, { sessions }: Timetable): number[] {
  const doubles = sessions.filter(({ length }) => length === 2);
  const from = (first: number): number => sum(doubles.map(({ period }) => Number(period === first)));
  return range(periods).filter((period) => {
    const beside = Math.min(from(period - 1), from(period + 1));
    return beside >= AVOIDED.leastDoubles && from(period) < AVOIDED.share * beside;
  });
}

export const longBreaks: Habit = {
  name: 'longBreaks',
  title: msg('Long breaks after periods'),
  propose({ school: { week }, timetable, own }) {
    if (week.longBreaksAfter.length > 0)
      return { value: periodsText(week, week.longBreaksAfter), isSure: true };
    if (week.times.length > 0)
      return {
        value: periodsText(week, breaksByTheClock(week)),
        isSure: true,
        because: msg('the clock times say so'),
      };
    if (own && timetable)
      return {
        value: periodsText(week, breaksByTheDoubles(week, timetable)),
        isSure: false,
        because: msg('a long break is where the school’s doubles hardly ever span'),
      };
    const usual = USUAL_BREAKS.map((number) => periodNumbered(week, number));
    return {
      value: periodsText(
        week,
        usual.filter((period) => period + 1 < week.periods),
      ),
      isSure: false,
      because: msg('the files do not say, and this is usual'),
    };
  },
  apply({ school: { week } }, value) {
    week.longBreaksAfter = unique(listIn(value).map((typed) => periodIn(longBreaks, week, typed)));
  },
};

export const afternoon: Habit = {
  name: 'afternoonFrom',
  title: msg('First period of the afternoon'),
  propose({ school: { week } }) {
    const first = afternoonOf(week);
    if (first > week.periods) return undefined;
    const isStated = week.afternoonFrom !== undefined;
    const because =
      week.times.length > 0 ? msg('the clock times say so') : msg('the files do not say, and this is usual');
    return {
      value: String(periodNumber(week, first)),
      isSure: isStated || week.times.length > 0,
      because: isStated ? undefined : because,
    };
  },
  apply({ school: { week } }, value) {
    const first = periodIn(afternoon, week, value);
    if (first !== afternoonOf(week)) week.afternoonFrom = first;
  },
};

import { range, sum } from '../../common/collections';
import { msg } from '../../language/message';
import { afternoonOf } from '../../school/plain/midday';
import { avoiding } from '../compile/demands';
import type { Problem } from '../problem';
import { countPeriods, covered } from '../time';
import { type SchoolRule, telling } from './rule';

/** A session counts once for spanning more long breaks than its length makes it, and once for spanning midday. */
export const blocksAcrossBreaks: SchoolRule = {
  title: msg('Doubles and blocks across a break'),
  explain: telling('the session {sessions} spans a long break or midday'),
  forSession: ({ length }, session, problem) =>
    Boolean(problem.school.weights.blocksAcrossBreaks) &&
    startsAcrossBreaks(problem, length).map(
      (starts) =>
        starts !== 0 &&
        avoiding(
          session,
          problem.closed.map(() => starts),
        ),
    ),
};

/** The masks of the starts from which a session spans a long break, and of those from which it spans midday. */
export function startsAcrossBreaks({ school: { week }, longBreaks }: Problem, length: number): number[] {
  if (length < 2 || length > week.periods) return [];
  const lastOfMorning = afternoonOf(week) - 1;
  const midday = lastOfMorning > 0 && lastOfMorning < week.periods ? covered(lastOfMorning - 1, 1) : 0;
  const starts = range(week.periods - length + 1);
  const spanned = (breaks: number, start: number): number =>
    countPeriods(breaks & covered(start, length - 1));
  // A long block cannot avoid every break of the morning, and is not sent to the afternoon for that.
  const needlessly = (breaks: number, among: number[]): number => {
    const least = Math.min(...(among.length > 0 ? among : starts).map((start) => spanned(breaks, start)));
    return sum(starts.map((start) => (spanned(breaks, start) > least ? covered(start, 1) : 0)));
  };
  const inMorning = starts.filter((start) => start + length <= lastOfMorning);
  return [needlessly(longBreaks & ~midday, inMorning), needlessly(midday, starts)];
}

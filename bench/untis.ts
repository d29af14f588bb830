import { evaluate, solve, type Timetable } from '../src';
import { say } from '../src/language/say';
import { totalsOfTimetable } from '../src/problem/advice/totals';
import { TOTAL_TITLES, TOTALS } from '../src/school/plain/totals';
import { head, readFolder, row } from './measure';

/** An Untis export solved afresh, beside the school's own timetable, in the kinds of week that that one is for. */
export async function compareWithUntis(folder: string, limit: number): Promise<void> {
  const { school, timetable: own } = readFolder(folder);
  const { best } = await solve(school, { timeLimit: limit });
  const both = [own, best?.timetable];
  const broken = (timetable: Timetable): number =>
    evaluate(school, timetable).violations.filter(({ hard }) => hard).length;
  const totals = both.map((timetable) => timetable && totalsOfTimetable(school, timetable));
  head('', 'the school’s own', 'ours');
  row('Broken hard rules', ...both.map((timetable) => (timetable ? broken(timetable) : '-')));
  for (const total of TOTALS) row(say(TOTAL_TITLES[total]), ...totals.map((some) => some?.[total] ?? '-'));
}

import { evaluate, type RuleName, solve, type Timetable } from '../src';
import { head, readFolder, row } from './measure';

const COUNTED: [title: string, rule: RuleName][] = [
  ['teacher gaps', 'teacherGaps'],
  ['class gaps', 'classGaps'],
  ['missed lunches', 'lunchBreak'],
  ['teachers’ days', 'teacherDays'],
  ['missing rooms', 'missingRoom'],
];

/** An Untis export solved afresh, beside the school's own timetable, in the kinds of week that that one is for. */
export async function compareWithUntis(folder: string, limit: number): Promise<void> {
  const { school, timetable: own } = readFolder(folder);
  const counting = { ...school, weights: { ...school.weights, teacherDays: 1 } };
  head('timetable', 'first valid (s)', 'broken hard rules', ...COUNTED.map(([title]) => title));
  const show = (name: string, timetable: Timetable, seconds?: number): void => {
    const { costs, violations } = evaluate(counting, { ...timetable, weeks: own?.weeks });
    const amounts = COUNTED.map(([, rule]) =>
      Math.round(costs.find((item) => item.rule === rule)?.amount ?? 0),
    );
    row(name, seconds?.toFixed(1) ?? '-', violations.filter(({ hard }) => hard).length, ...amounts);
  };
  if (own) show('the school’s own', own);
  const { best, firstValidAfter } = await solve(school, { timeLimit: limit });
  if (best) show('ours', best.timetable, firstValidAfter);
}

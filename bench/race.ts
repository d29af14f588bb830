import { join } from 'node:path';
import { sum } from '../src/common/collections';
import { Random } from '../src/common/random';
import { FET_EXAMPLES, fetAccepts, officialExamples, solveFet } from './fet';
import { head, type Measured, openSchool, quantile, row, solveOurs } from './measure';

export const SCHOOLS = [
  'Brazil/1/Brazil.fet',
  'Germany/DGS-Pro/dgspro200809.fet',
  'Germany/DGS-Pro/older/DGS_Pro_Germany.fet',
  'Germany/secondary-school-1/constraints-min-days-100-few-0/German-100_and_0.fet',
  'Greece/Gymnasio/Gymnasio.fet',
  'Italy/2007/simple/simpler-Italian.fet',
  'Italy/2010/base2010-23.fet',
  'Bulgaria/Lom_high_school_2007-2008.fet',
  'Belize/Sacred-Heart-College/shc-2007/sacred_heart_college.fet',
  'Hungary/Bethlen/2008-2009/2-newer/Bethlen-2008-2009.fet',
  'Spain/1-school/school.fet',
  'Spain/2-secondary-school/secondary-school.fet',
];
const SEEDS = [1, 2, 3];

/** fet-cl and Stecktafel in turn to a first valid timetable, one thread each; then Stecktafel on all cores for `limit`. */
export async function race(limit: number, improves: boolean): Promise<void> {
  head(
    'school',
    'fet-cl (s)',
    'ours (s)',
    'ratio',
    'fet-cl gaps',
    `our gaps, ${limit} s`,
    'fet-cl wishes',
    `our wishes, ${limit} s`,
    'FET accepts',
  );
  const ratios: number[] = [];
  const qualities: number[][] = [];
  for (const bench of SCHOOLS.map((path) => openSchool(join(FET_EXAMPLES, path)))) {
    const [theirs, ours]: Measured[][] = [[], []];
    for (const seed of SEEDS) {
      theirs.push(await solveFet(bench, limit, seed));
      ours.push(await solveOurs(bench, limit, '--first-valid', '--threads', '1', '--seed', String(seed)));
    }
    const long = improves ? await solveOurs(bench, limit) : undefined;
    const runs = long ? [...ours, long] : ours;
    let accepted = 0;
    for (const run of runs) accepted += Number(run.quality !== undefined && (await fetAccepts(run)));
    // A run that fails counts as the limit.
    const [theirTime, ourTime] = [theirs, ours].map((own) =>
      quantile(
        own.map(({ quality, seconds }) => (quality ? seconds : limit)),
        0.5,
      ),
    );
    const theirMedian = (field: 'gaps' | 'wishes'): number =>
      quantile(
        theirs.flatMap(({ quality }) => quality?.[field] ?? []),
        0.5,
      ) ?? NaN;
    const quality = [
      theirMedian('gaps'),
      long?.quality?.gaps ?? NaN,
      theirMedian('wishes'),
      long?.quality?.wishes ?? NaN,
    ];
    ratios.push(ourTime / theirTime);
    qualities.push(quality);
    row(
      bench.name,
      theirTime.toFixed(2),
      ourTime.toFixed(2),
      (ourTime / theirTime).toFixed(2),
      ...quality,
      `${accepted} of ${runs.length}`,
    );
  }
  const mean = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
  row(
    'geometric mean, or total',
    '',
    '',
    mean.toFixed(2),
    ...qualities[0].map((_, column) => sum(qualities.map((own) => own[column]))),
    '',
  );
}

/** Some of FET's other examples, drawn by a seed. */
export function drawExamples(count: number, seed: number): string[] {
  const others = officialExamples().filter((example) => !SCHOOLS.includes(example));
  return new Random(seed).shuffled(others).slice(0, count);
}

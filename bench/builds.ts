import { join } from 'node:path';
import { sum } from '../src/common/collections';
import { FET_EXAMPLES } from './fet';
import { head, MAIN, openSchool, quantile, row, solveWith } from './measure';
import { SCHOOLS } from './race';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** This build and another in turn on the race's schools: the time to a first valid timetable, and the cost after `limit`. */
export async function compareBuilds(checkout: string, limit: number): Promise<void> {
  const builds = [join(checkout, 'dist/src/cli/main.js'), MAIN];
  head('school', 'other (s)', 'this (s)', 'ratio', `other's cost, ${limit} s`, `this one's cost, ${limit} s`);
  const ratios: number[] = [];
  const totals = [0, 0];
  for (const bench of SCHOOLS.map((path) => openSchool(join(FET_EXAMPLES, path)))) {
    const times: number[][] = [[], []];
    for (const seed of SEEDS) {
      for (const [index, main] of builds.entries())
        times[index].push(
          (await solveWith(main, bench, 60, '--first-valid', '--threads', '1', '--seed', String(seed)))
            .seconds,
        );
    }
    const costs: number[] = [];
    for (const main of builds) costs.push((await solveWith(main, bench, limit)).quality?.cost ?? NaN);
    costs.forEach((cost, index) => (totals[index] += cost));
    const [other, ours] = times.map((seconds) => quantile(seconds, 0.5));
    ratios.push(ours / other);
    row(bench.name, ...[other, ours, ours / other].map((value) => value.toFixed(2)), ...costs);
  }
  const mean = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
  row('geometric mean, or total', '', '', mean.toFixed(2), ...totals.map(Math.round));
}

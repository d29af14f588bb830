import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BenchSchool, type Measured, qualityOf, scratch, timed } from './measure';

/** Where Debian's fet-data puts its real schools. */
export const FET_EXAMPLES = process.env.FET_EXAMPLES ?? '/usr/share/doc/fet-data/examples/FET-5-official';
/** With those in FET's other modes. */
export const ALL_FET_EXAMPLES = process.env.FET_EXAMPLES ?? dirname(FET_EXAMPLES);
const SUCCESS = 'Simulation successful';

/** Their paths within `FET_EXAMPLES`. */
export function officialExamples(): string[] {
  return readdirSync(FET_EXAMPLES, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.fet'))
    .sort();
}

async function runFet(path: string, limit: number, ...flags: string[]): Promise<Measured> {
  const folder = scratch();
  const stem = basename(path, '.fet');
  const run = await timed(
    'fet-cl',
    [`--inputfile=${path}`, `--outputdir=${folder}`, '--htmllevel=0', ...flags],
    limit,
  );
  return { ...run, out: join(folder, 'timetables', stem, `${stem}_data_and_timetable.fet`) };
}

/** fet-cl stops at its first valid timetable. Our evaluator counts its gaps and wishes, as it does ours. */
export async function solveFet(
  { path, school }: BenchSchool,
  limit: number,
  seed: number,
): Promise<Measured> {
  const seeds = ['10', '11', '12', '20', '21', '22'].map((part) => `--randomseeds${part}=${seed}`);
  const run = await runFet(path, limit, ...seeds);
  return run.output.includes(SUCCESS) ? { ...run, quality: qualityOf(school, run.out) } : run;
}

/** A solved file is the original with every activity locked, and FET finishes it only if all its hard rules hold. */
export async function fetAccepts({ out }: Measured): Promise<boolean> {
  // FET would retry a broken wish of 99.99% for hours before it let it pass.
  const path = join(scratch(), 'hard.fet');
  writeFileSync(
    path,
    readFileSync(out, 'utf8').replace(/(<Weight_Percentage>)(?!100\b)[^<]*/g, (_, tag: string) => `${tag}0`),
  );
  return (await runFet(path, 30)).output.includes(SUCCESS);
}

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SolvedModel } from '../src';
import { range } from '../src/common/collections';
import { fetAccepts, solveFet } from './fet';
import {
  type BenchSchool,
  figure,
  FIRST_VALID,
  head,
  type Measured,
  openSchool,
  row,
  scratch,
  solveOurs,
} from './measure';

export interface MethodFlags {
  seconds: number;
  methods: string;
  seeds: number;
  firstValid?: boolean;
  /** Of the MIP methods: `default`, `printed` or both. */
  forms: string;
}

/** The methods on some schools, one run at a time, with fet-cl beside them on FET files. A cell has a figure for each seed. */
export async function compareMethods(sources: string[], flags: MethodFlags): Promise<void> {
  const { seconds, firstValid } = flags;
  const seeds = range(flags.seeds).map((index) => index + 1);
  head(
    'school',
    'method',
    'first valid (s)',
    ...(firstValid ? [] : ['cost', 'teacher gaps', 'bound']),
    'largest share',
    'peak (MB)',
  );
  for (const bench of sources.map(openSchool)) {
    const show = (method: string, runs: Run[]): void => {
      const each = (figureOf: (run: Run) => string | number | undefined): string =>
        runs.map((run) => figureOf(run) ?? '-').join(' / ');
      const quality = [
        each((run) => run.quality && Number(run.quality.cost.toFixed(1))),
        each((run) => run.quality && Math.round(run.quality.gaps)),
        highest(runs.map(boundOf)),
      ];
      row(
        bench.name,
        method,
        each(({ firstValid }) => firstValid),
        ...(firstValid ? [] : quality),
        each(({ share }) => share?.toFixed(2)),
        highest(runs.map(({ megabytes }) => megabytes)),
      );
    };
    for (const method of flags.methods.split(',')) {
      for (const form of method.endsWith('mip') ? flags.forms.split(',') : ['default']) {
        const runs: Run[] = [];
        for (const seed of seeds) {
          const options = [
            ...['--method', method, '--seed', String(seed)],
            ...(firstValid ? ['--first-valid'] : []),
            ...(form === 'printed' ? ['--as-printed'] : []),
          ];
          if (method !== 'fet-cl') runs.push(await solveVerified(bench, seconds, options));
          else if (isFet(bench)) runs.push(timedWhole(await solveFet(bench, seconds, seed)));
        }
        if (runs.length > 0) show(form === 'printed' ? `${method} as printed` : method, runs);
      }
    }
  }
}

type Run = Measured & { firstValid: string; share?: number };

const isFet = ({ path }: BenchSchool): boolean => path.endsWith('.fet');

async function solveVerified(bench: BenchSchool, seconds: number, options: string[]): Promise<Run> {
  const stages = join(scratch(), 'stages.jsonl');
  const run = {
    ...(await solveOurs(bench, seconds, ...options, '--stages', stages)),
    share: largestShare(stages),
  };
  if (!run.quality) return { ...run, firstValid: 'failed' };
  const isRejected = isFet(bench) && !(await fetAccepts(run));
  return { ...run, firstValid: isRejected ? 'rejected by FET' : Number(figure(run, FIRST_VALID)).toFixed(1) };
}

function largestShare(stages: string): number {
  const lines = existsSync(stages) ? readFileSync(stages, 'utf8').split('\n').filter(Boolean) : [];
  return lines.reduce((most, line) => Math.max(most, (JSON.parse(line) as SolvedModel).share), 0);
}

function timedWhole(run: Measured): Run {
  return { ...run, firstValid: run.quality ? run.seconds.toFixed(1) : 'failed' };
}

function boundOf(run: Measured): number | undefined {
  return run.output.includes('proven optimal')
    ? run.quality?.cost
    : Number(figure(run, /lower bound is ([\d.]*\d)/));
}

function highest(figures: (number | undefined)[]): number | undefined {
  const known = figures.filter((value): value is number => Number.isFinite(value));
  return known.length > 0 ? Number(Math.max(...known).toFixed(1)) : undefined;
}

/** How time and memory to the first valid timetable grow with a school's size. */
export async function showGrowth(sources: string[], limit: number): Promise<void> {
  head('school', 'sessions', 'whole process (s)', 'peak (MB)');
  for (const bench of sources.map(openSchool)) {
    const { quality, seconds, megabytes } = await solveOurs(bench, limit, '--first-valid');
    row(
      bench.name,
      bench.school.lessons.flatMap(({ sessions }) => sessions).length,
      quality ? seconds.toFixed(1) : 'failed',
      megabytes,
    );
  }
}

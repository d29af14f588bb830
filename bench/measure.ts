import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { evaluate, type ImportedFiles, readFiles, readTimetable, type School, writeSchool } from '../src';
import { sum } from '../src/common/collections';
import { generateSchool } from './generate';
import { generateCourseSchool } from './generate-courses';

export const MAIN = join(__dirname, '../src/cli/main.js');
const SCRATCH = mkdtempSync(join(tmpdir(), 'stecktafel-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

export const scratch = (): string => mkdtempSync(join(SCRATCH, 'run-'));

export interface BenchSchool {
  path: string;
  name: string;
  school: School;
}

/** A school file, a FET file, a folder, or a number of classes to generate. `60+` adds kinds of week and pupils with courses. */
export function openSchool(source: string): BenchSchool {
  if (!/^\d+\+?$/.test(source) && !statSync(source).isDirectory())
    return {
      path: source,
      name: basename(source),
      school: readFiles([{ name: source, bytes: readFileSync(source) }]).school,
    };
  const stored = (name: string, school: School): BenchSchool => {
    const path = join(scratch(), 'school.json');
    writeFileSync(path, writeSchool(path, school).bytes);
    return { path, name, school };
  };
  if (!/^\d+\+?$/.test(source)) return stored(basename(source), readFolder(source).school);
  const classes = parseInt(source);
  const withCourses = source.endsWith('+');
  const school = (withCourses ? generateCourseSchool : generateSchool)(classes, 1);
  return stored(`${classes} classes${withCourses ? ', weeks and courses' : ''}`, school);
}

export function readFolder(folder: string): ImportedFiles {
  return readFiles(readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) })));
}

/** Runs a whole process, and kills it after `seconds`. */
export async function timed(
  program: string,
  parameters: string[],
  seconds: number,
): Promise<{ output: string; seconds: number }> {
  const started = performance.now();
  const child = spawn(program, parameters, {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: seconds * 1000,
    killSignal: 'SIGKILL',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text: Buffer) => (output += text.toString()));
  await once(child, 'close');
  return { output, seconds: (performance.now() - started) / 1000 };
}

export interface Quality {
  valid: boolean;
  cost: number;
  gaps: number;
  /** Units of priced rules that are broken; wishes of 0% do not count. */
  wishes: number;
}

export function qualityOf(school: School, path: string): Quality {
  const { valid, cost, costs, violations } = evaluate(
    school,
    readTimetable({ name: path, bytes: readFileSync(path) }, school),
  );
  const gaps = costs.find(({ rule }) => rule === 'teacherGaps')?.amount ?? 0;
  return {
    valid,
    cost,
    gaps,
    wishes: sum(violations.filter((own) => own.cost > 0).map(({ amount }) => amount)),
  };
}

export interface Measured {
  seconds: number;
  /** Undefined without a valid timetable. */
  quality?: Quality;
  out: string;
  output: string;
  megabytes?: number;
}

export function solveOurs(bench: BenchSchool, limit: number, ...flags: string[]): Promise<Measured> {
  return solveWith(MAIN, bench, limit, ...flags);
}

/** `main` is the command of some build. */
export async function solveWith(
  main: string,
  { path, school }: BenchSchool,
  limit: number,
  ...flags: string[]
): Promise<Measured> {
  const out = join(scratch(), path.endsWith('.fet') ? 'solved.fet' : 'solved.json');
  const command = [
    '-r',
    join(__dirname, 'peak.js'),
    main,
    'solve',
    path,
    '--out',
    out,
    '--quiet',
    '--time-limit',
    String(limit),
    ...flags,
  ];
  const { output, seconds } = await timed(process.execPath, command, limit + 30);
  const quality = existsSync(out) && (await refereeAccepts(path, out)) ? qualityOf(school, out) : undefined;
  return {
    seconds,
    out,
    output,
    quality: quality?.valid ? quality : undefined,
    megabytes: Math.round(Number(/^peak (\d+)/m.exec(output)?.[1]) / 1024),
  };
}

/** `REFEREE` may name a program that takes a school file and a timetable file, and fails if that is not valid. */
async function refereeAccepts(school: string, timetable: string): Promise<boolean> {
  const { REFEREE } = process.env;
  if (REFEREE === undefined || !timetable.endsWith('.json')) return true;
  const [status] = (await once(spawn(REFEREE, [school, timetable], { stdio: 'ignore' }), 'close')) as [
    number,
  ];
  return status === 0;
}

export function figure({ output }: Measured, pattern: RegExp): string {
  return pattern.exec(output)?.[1] ?? '-';
}

export const FIRST_VALID = /came after ([\d.]+) s/;

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function row(...cells: (string | number | undefined)[]): void {
  console.log(`| ${cells.map((cell) => cell ?? '-').join(' | ')} |`);
}

export function head(...titles: string[]): void {
  row(...titles);
  row(...titles.map(() => '---'));
}

import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readFiles } from '../src';
import { figure, FIRST_VALID, head, MAIN, row, scratch, timed } from './measure';

export interface XhsttFlags {
  seconds: number;
  seed: number;
  only?: string;
  referee?: string;
}

interface Verdict {
  infeasibility: number | null;
  objective: number | null;
}

/** Solves each instance in a folder as the command line does, and shows a referee's verdict beside the record. */
export async function solveXhstt(
  folder: string,
  { seconds, seed, only = '', referee = process.env.REFEREE }: XhsttFlags,
): Promise<void> {
  const records = readRecords(join(folder, 'records.tsv'));
  head(
    'instance',
    'notes',
    'first valid (s)',
    'our cost',
    'infeasibility',
    'objective',
    'record',
    'within 1.15 × record + 2',
  );
  for (const path of instancesIn(folder).filter((own) => new RegExp(only).test(basename(own)))) {
    const file = basename(path);
    const out = join(scratch(), 'solution.xml');
    const name = file.split('.')[0];
    const { notes } = readFiles([{ name: file, bytes: readFileSync(path) }]);
    const flags = ['--out', out, '--quiet', '--time-limit', String(seconds), '--seed', String(seed)];
    const run = { ...(await timed(process.execPath, [MAIN, 'solve', path, ...flags], seconds + 60)), out };
    const verdict =
      referee && existsSync(out)
        ? (JSON.parse(spawnSync(referee, [path, out], { encoding: 'utf8' }).stdout) as Verdict)
        : undefined;
    const record = records.get(name);
    const isNear =
      verdict?.infeasibility === 0 &&
      record !== undefined &&
      (verdict.objective ?? Infinity) <= 1.15 * record + 2;
    row(
      name,
      notes.filter(({ kind }) => kind !== 'read').length,
      figure(run, FIRST_VALID),
      figure(run, /^ +Total +([\d.]+)/m),
      verdict?.infeasibility ?? undefined,
      verdict?.objective ?? undefined,
      record,
      isNear ? 'yes' : 'no',
    );
  }
}

export function instancesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => /^[^.]+\.xml(\.gz)?$/.test(name))
    .map((name) => join(folder, name));
}

/** The column "… objective" of a table with the instances' names in its first. */
function readRecords(path: string): Map<string, number> {
  const [header = [], ...rows] = existsSync(path)
    ? readFileSync(path, 'utf8')
        .trim()
        .split('\n')
        .map((line) => line.split('\t'))
    : [];
  const column = header.findIndex((title) => title.endsWith('objective'));
  return new Map(rows.map((cells) => [cells[0], Number(cells[column])]));
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../src/common/collections';
import { head, openSchool, row, scratch, solveOurs } from './measure';

interface Tiny {
  school: object;
  /** Null for an impossible school. */
  optimum: { cost: number } | null;
}

const AT_A_TIME = 2;

/** Whether ToMIP, by default and as printed, finds each known optimum and proves the other schools impossible. */
export async function solveTiny(
  path: string,
  { seconds, seeds }: { seconds: number; seeds: number },
): Promise<void> {
  const schools = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Tiny);
  head('form', 'seed', 'schools', 'right', 'slowest (s)');
  for (const form of [[], ['--as-printed']]) {
    for (const seed of range(seeds).map((index) => index + 1)) {
      const waiting = schools.values();
      let right = 0;
      let slowest = 0;
      const lane = async (): Promise<void> => {
        for (const { school, optimum } of waiting) {
          const file = join(scratch(), 'school.json');
          writeFileSync(file, JSON.stringify(school));
          const run = await solveOurs(
            openSchool(file),
            seconds,
            '--method',
            'tomip',
            '--seed',
            String(seed),
            ...form,
          );
          const isRight =
            optimum === null
              ? run.output.includes('Impossible:')
              : Math.abs((run.quality?.cost ?? NaN) - optimum.cost) < 1e-6;
          right += Number(isRight);
          slowest = Math.max(slowest, run.seconds);
        }
      };
      await Promise.all(range(AT_A_TIME).map(lane));
      row(form.length > 0 ? 'as printed' : 'default', seed, schools.length, right, slowest.toFixed(1));
    }
  }
}

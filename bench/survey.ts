import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../src';
import { range } from '../src/common/collections';
import { ALL_FET_EXAMPLES, fetAccepts, solveFet } from './fet';
import { head, openSchool, row, solveOurs } from './measure';

export interface SurveyOptions {
  peer: boolean;
  /** How many files run at once. */
  lanes: number;
  /** Only the files whose path has this text. */
  only?: string;
}

/** Every FET example: whether it can be imported, and who solves it in `limit` with one thread. */
export async function survey(
  limit: number,
  { peer: withPeer, lanes, only = '' }: SurveyOptions,
): Promise<void> {
  const files = readdirSync(ALL_FET_EXAMPLES, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.fet') && file.includes(only))
    .sort();
  const counts = {
    files: files.length,
    imported: 0,
    'solved by fet-cl': 0,
    'solved by us': 0,
    'proven impossible': 0,
    'only by fet-cl': 0,
    'only by us': 0,
    'rejected by FET': 0,
  };
  head('file', 'fet-cl (s)', 'ours (s)');
  const examine = async (file: string): Promise<void> => {
    const bench = openSchool(join(ALL_FET_EXAMPLES, file));
    const theirs = withPeer ? await solveFet(bench, limit, 1) : undefined;
    const ours = await solveOurs(bench, limit, '--first-valid', '--threads', '1');
    const isRejected = ours.quality !== undefined && !(await fetAccepts(ours));
    const they = theirs?.quality !== undefined;
    const we = ours.quality !== undefined;
    counts.imported++;
    counts['solved by fet-cl'] += Number(they);
    counts['solved by us'] += Number(we);
    counts['only by fet-cl'] += Number(they && !we);
    counts['only by us'] += Number(we && !they);
    counts['rejected by FET'] += Number(isRejected);
    const failure = ours.output.includes('Impossible:') ? 'proven impossible' : 'failed';
    counts['proven impossible'] += Number(failure !== 'failed');
    row(
      file,
      theirs && (they ? theirs.seconds.toFixed(1) : 'failed'),
      isRejected ? 'rejected by FET' : we ? ours.seconds.toFixed(1) : failure,
    );
  };
  const lane = async (): Promise<void> => {
    for (let file: string | undefined; (file = files.shift());) {
      await examine(file).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        row(file, '', `not imported: ${[...new Set(error.problems.map(({ field }) => field))].join(', ')}`);
      });
    }
  };
  await Promise.all(range(lanes).map(lane));
  console.log();
  const shown = Object.entries(counts).filter(([title]) => withPeer || !/fet-cl|only/.test(title));
  head(...shown.map(([title]) => title));
  row(...shown.map(([, count]) => count));
}

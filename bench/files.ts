import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { head, MAIN, openSchool, quantile, row, scratch, solveOurs, timed } from './measure';

/** Each conversion as a whole process, the median of three. The plain school file is the peer. */
export async function timeFiles(source: string): Promise<void> {
  const bench = openSchool(source);
  const folder = scratch();
  const { out: timetable } = await solveOurs(bench, 60, '--first-valid');
  const convert = async (
    title: string,
    inputs: string[],
    name: string,
    ...flags: string[]
  ): Promise<void> => {
    const times: number[] = [];
    while (times.length < 3)
      times.push(
        (
          await timed(
            process.execPath,
            [MAIN, 'convert', ...inputs, '--out', join(folder, name), ...flags],
            60,
          )
        ).seconds,
      );
    row(title, existsSync(join(folder, name)) ? quantile(times, 0.5).toFixed(2) : 'failed');
  };
  head(bench.name, 'seconds');
  for (const extension of ['json', 'xlsx', 'zip']) {
    await convert(`school to .${extension}`, [bench.path], `school.${extension}`);
    await convert(
      `school from .${extension}`,
      [join(folder, `school.${extension}`)],
      `from-${extension}.json`,
    );
  }
  for (const extension of ['html', 'pdf', 'xlsx', 'csv', 'txt'])
    await convert(`timetable to .${extension}`, [bench.path, timetable], `timetable.${extension}`);
}

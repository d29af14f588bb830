import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { head, MAIN, openSchool, quantile, row, scratch, solveOurs, timed } from './measure';
import { ADMIN, BenchServer } from './server';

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

/** What a planner does on the board of a generated school. */
function boardQueries(id: string): Record<string, string> {
  const timetable = (fields: string): string => `{ school(id: "${id}") { workingTimetable { ${fields} } } }`;
  const whole = timetable('cost violations { message } sessions { day period lesson { id } rooms { key } }');
  return {
    'open the timetable': whole,
    'rate a session’s slots': timetable('slotRatings(lesson: "5a-maths", session: 1) { costChange }'),
    'change a teacher': `mutation { teacherUpdate(schoolId: "${id}", key: "T1", input: { maxGaps: 9 }) { change { revision } } }`,
    'read the timetable again': whole,
    'check the data': `{ school(id: "${id}") { conflicts { __typename } tightSpots { __typename } } }`,
  };
}

/** The same work through a server, while another planner asks it something small again and again. */
export function timeServedFiles(source: string, { files }: { files: boolean }): Promise<void> {
  return BenchServer.run(async (server) => {
    const bench = openSchool(source);
    const id = await server.solved(bench.path);
    const prober = new Worker(join(__dirname, 'prober.js'), { workerData: server.url });
    const longestWait = async (): Promise<number> => {
      await sleep(500);
      prober.postMessage('');
      return (await once(prober, 'message'))[0] as number;
    };
    const beside = async <Answer>(title: string, request: () => Promise<Answer>): Promise<Answer> => {
      await longestWait();
      const began = performance.now();
      const answer = await request();
      row(title, ((performance.now() - began) / 1000).toFixed(2), (await longestWait()).toFixed(0));
      return answer;
    };
    const fileOf = async (title: string, field: string): Promise<string> =>
      (
        await beside(title, () =>
          server.ask<{ file: { base64: string } }>(
            ADMIN,
            `{ school(id: "${id}") { file: ${field} { base64 } } }`,
          ),
        )
      ).file.base64;
    head(bench.name, 'seconds', 'longest wait of another request (ms)');
    await beside('the list of schools', () => server.ask(ADMIN, '{ schools { id } }'));
    for (const [title, query] of Object.entries(boardQueries(id)))
      await beside(title, () => server.ask(ADMIN, query));
    if (!files) return void (await prober.terminate());
    for (const format of ['XLSX', 'FET']) {
      const name = `school.${format.toLowerCase()}`;
      const base64 = await fileOf(`export ${name}`, `export(format: ${format})`);
      const bytes = Buffer.from(base64, 'base64');
      await beside(`import ${name}, ${(bytes.length / 2 ** 20).toFixed(1)} MB`, () =>
        server.upload(name, bytes),
      );
      await beside('the same as base64', () =>
        server.ask(
          ADMIN,
          `mutation { schoolImport(files: [{ name: "${name}", base64: "${base64}" }]) { school { id } } }`,
        ),
      );
    }
    for (const format of ['PDF', 'XLSX'])
      await fileOf(`export timetable.${format.toLowerCase()}`, `export(format: ${format}, timetable: true)`);
    await fileOf('export model.lp', 'model(format: LP)');
    await prober.terminate();
  });
}

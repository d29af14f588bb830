import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { append, range, sum } from '../src/school/collections';
import { Random } from '../src/solver/search/random';
import { type BenchSchool, head, MAIN, openSchool, quantile, row, scratch } from './measure';

const [PLANNERS, SUBSCRIBERS] = [50, 200];
const ADMIN = 'benchmark';

type Ask = <Answer>(token: string, query: string) => Promise<Answer>;

/**
 * Planners and subscribers on one school over loopback, first with the solver idle and then with a run on
 * all cores. Each planner edits about every `pause` seconds, and half as often picks a session up.
 */
export async function putUnderLoad(source: string, seconds: number, pause: number): Promise<void> {
  const environment = {
    ...process.env,
    DATABASE_URL: '',
    STECKTAFEL_ADMIN_TOKEN: ADMIN,
    STECKTAFEL_LOG_LEVEL: 'warn',
  };
  const server = spawn(process.execPath, [MAIN, 'serve', '--port', '0', '--data', scratch()], {
    env: environment,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    for await (const line of createInterface(server.stdout)) {
      const url = /API: +(\S+)/.exec(line)?.[1];
      if (url) return await drive(url, openSchool(source), seconds, pause * 1000);
    }
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

async function drive(
  url: string,
  { path, school }: BenchSchool,
  seconds: number,
  pauseMs: number,
): Promise<void> {
  const ask: Ask = async <Answer>(token: string, query: string) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify({ query }),
    });
    const { data, errors } = (await response.json()) as { data: Record<string, Answer>; errors?: unknown };
    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values(data)[0];
  };
  const files = `[{ name: "school.json", base64: "${readFileSync(path, 'base64')}" }]`;
  const { id } = (
    await ask<{ school: { id: string } }>(
      ADMIN,
      `mutation { schoolImport(files: ${files}) { school { id } } }`,
    )
  ).school;
  const start = async (options: string): Promise<string> =>
    (
      await ask<{ run: { id: string } }>(
        ADMIN,
        `mutation { solveStart(schoolId: "${id}", options: ${options}) { run { id } } }`,
      )
    ).run.id;
  const first = await start('{ firstValid: true }');
  let run: { status: string; best: { id: string } };
  do run = await sleep(200).then(() => ask(ADMIN, `{ solveRun(id: "${first}") { status best { id } } }`));
  while (['QUEUED', 'RUNNING'].includes(run.status));
  await ask(ADMIN, `mutation { candidateAdopt(candidateId: "${run.best.id}") { change { revision } } }`);

  const tokens: string[] = [];
  for (const index of range(PLANNERS)) {
    const { planner, secret } = await ask<{ planner: { id: string }; secret: string }>(
      ADMIN,
      `mutation { plannerCreate(name: "Planner ${index}") { planner { id } secret } }`,
    );
    await ask(
      ADMIN,
      `mutation { memberSet(schoolId: "${id}", plannerId: "${planner.id}", role: PLANNER) { userErrors { code } } }`,
    );
    tokens.push(secret);
  }
  const arrivals = new Map<number, number[]>();
  const sockets = range(SUBSCRIBERS).map((index) => {
    const socket = createClient({
      url: url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${tokens[index % PLANNERS]}` },
    });
    socket.subscribe<{ schoolChanges: { revision: number } }>(
      {
        query: `subscription { schoolChanges(schoolId: "${id}", afterRevision: 2) { revision summary author { name } } }`,
      },
      {
        next: ({ data }) => data && append(arrivals, data.schoolChanges.revision, performance.now()),
        error: (error) => console.error(error),
        complete: () => undefined,
      },
    );
    return socket;
  });

  const work = async (
    token: string,
    index: number,
    deadline: number,
    edits: Map<number, number>,
    ratings: number[],
  ): Promise<void> => {
    const random = new Random(Math.floor(deadline), index);
    for (
      await sleep(random.below(pauseMs));
      performance.now() < deadline;
      await sleep(random.below(2 * pauseMs))
    ) {
      const lesson = JSON.stringify(random.pick(school.lessons).id);
      const edit = random.chance(0.5)
        ? `teacherUpdate(schoolId: "${id}", key: ${JSON.stringify(random.pick(school.teachers).id)}, input: { maxGaps: ${6 + random.below(4)} })`
        : `sessionMove(schoolId: "${id}", movePins: true, input: { lesson: ${lesson}, session: 1, day: ${JSON.stringify(random.pick(school.week.days))}, period: ${1 + random.below(5)} })`;
      const sent = performance.now();
      edits.set(
        (await ask<{ change: { revision: number } }>(token, `mutation { ${edit} { change { revision } } }`))
          .change.revision,
        sent,
      );
      if (random.chance(0.5)) continue;
      const asked = await sleep(300).then(() => performance.now());
      await ask(
        token,
        `{ school(id: "${id}") { workingTimetable { slotRatings(lesson: ${lesson}, session: 1) { day period free costChange inTheWay { lesson { key } } } } } }`,
      );
      ratings.push(performance.now() - asked);
    }
  };
  head(
    'solver',
    'edits',
    'missed deliveries',
    'edit to last subscriber, median (ms)',
    '95% (ms)',
    'slot ratings, median (ms)',
    '95% (ms)',
  );
  for (const phase of ['warm-up', 'idle', 'running']) {
    if (phase === 'running') await start(`{ timeLimit: ${seconds + 10} }`);
    const [edits, ratings] = [new Map<number, number>(), [] as number[]];
    const deadline = performance.now() + 1000 * (phase === 'warm-up' ? 8 : seconds);
    await Promise.all(tokens.map((token, index) => work(token, index, deadline, edits, ratings)));
    await sleep(1000);
    const delays = [...edits].map(
      ([revision, sent]) => Math.max(...(arrivals.get(revision) ?? [Infinity])) - sent,
    );
    const missed = sum(
      [...edits.keys()].map((revision) => SUBSCRIBERS - (arrivals.get(revision)?.length ?? 0)),
    );
    if (phase !== 'warm-up')
      row(
        phase,
        edits.size,
        missed,
        ...[delays, ratings].flatMap((own) => [0.5, 0.95].map((share) => quantile(own, share).toFixed(0))),
      );
  }
  for (const socket of sockets) await socket.dispose();
}

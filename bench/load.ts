import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { append, range, sum } from '../src/common/collections';
import { Random } from '../src/common/random';
import { type BenchSchool, head, openSchool, quantile, row } from './measure';
import { ADMIN, BenchServer } from './server';

const PLANNERS = 50;
const SUBSCRIBERS = 200;

/**
 * Planners and subscribers on one school over loopback, first with the solver idle and then with a run on
 * all cores. Each planner edits about every `pause` seconds, and half as often picks a session up.
 */
export function putUnderLoad(source: string, seconds: number, pause: number): Promise<void> {
  return BenchServer.run((server) => drive(server, openSchool(source), seconds, pause * 1000));
}

async function drive(
  server: BenchServer,
  { path, school }: BenchSchool,
  seconds: number,
  pauseMs: number,
): Promise<void> {
  const { url, ask } = server;
  const id = await server.solved(path);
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
    if (phase === 'running') await server.start(id, `{ timeLimit: ${seconds + 10} }`);
    const edits = new Map<number, number>();
    const ratings = [] as number[];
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

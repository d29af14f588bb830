import { msg } from '../language/message';
import { createLog } from '../store/log';
import { startWorker } from '../planning/runs/worker';
import { startServer } from '../api/server';
import { type Exit, EXIT } from './exit';
import { tell } from './output';
import { administratorToken, dataFolderAt, Lifetime, openPlanning, requireDatabase } from './process';

export interface WorkerFlags {
  data: string;
  runs: number;
  port?: number;
  host: string;
}

export async function workerCommand({ data, runs, port, host }: WorkerFlags): Promise<Exit> {
  await Lifetime.run(async (lifetime) => {
    const log = createLog();
    const folder = dataFolderAt(data, log);
    requireDatabase(folder);
    const planning = await openPlanning(lifetime, folder, log, false);
    const worker = await startWorker(planning, Math.max(1, runs));
    lifetime.onEnd(() => worker.drain());
    if (port !== undefined) {
      const server = await startServer(planning, {
        host,
        port,
        worker,
        administratorToken: administratorToken(data, log),
        withoutApi: true,
      });
      lifetime.onEnd(() => server.drain());
    }
    tell(msg('The Stecktafel worker is ready.'));
    await lifetime.ended;
    planning.log.info('draining');
  });
  return EXIT.done;
}

import { msg } from '../language/message';
import { startWorker } from '../planning/runs/worker';
import { startServer } from '../api/server';
import { EXIT, type Exit } from './exit';
import { tell } from './output';
import { administratorToken, Lifetime, openPlanning } from './process';

export interface ServeFlags {
  port: number;
  host: string;
  data: string;
  runs: number;
  example: boolean;
}

export async function serveCommand({ port, host, data, runs, example }: ServeFlags): Promise<Exit> {
  await Lifetime.run(async (lifetime) => {
    const {
      STECKTAFEL_ADMIN_TOKEN: given,
      STECKTAFEL_PUBLIC_URL: publicUrl,
      STECKTAFEL_CORS_ORIGINS: origins,
    } = process.env;
    const token = administratorToken(data);
    const planning = await openPlanning(lifetime, data, example);
    const worker = runs > 0 ? await startWorker(planning, runs) : undefined;
    if (worker) lifetime.onEnd(() => worker.drain());
    const server = await startServer(planning, {
      host,
      port,
      worker,
      administratorToken: token,
      publicUrl: publicUrl || undefined,
      corsOrigins: origins?.split(/[\s,]+/),
    });
    lifetime.onEnd(() => server.drain());

    const reachable = ['0.0.0.0', '::'].includes(host)
      ? 'localhost'
      : host.includes(':')
        ? `[${host}]`
        : host;
    const origin = `http://${reachable}:${server.port}`;
    const isGiven = Boolean(given?.trim());
    tell(
      msg(
        "Stecktafel is ready.\n  Open:   {board}\n  API:    {origin}/graphql (in a browser, this opens GraphiQL)\n  Administrator's token: {token}",
        {
          board: `${origin}/${isGiven ? '' : `#token=${token}`}`,
          origin,
          token: isGiven ? msg('(as set in STECKTAFEL_ADMIN_TOKEN)') : token,
        },
      ),
    );
    await lifetime.ended;
    planning.log.info('draining');
  });
  return EXIT.done;
}

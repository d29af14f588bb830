import { setFlagsFromString } from 'node:v8';
import { msg } from '../language/message';
import { createLog } from '../store/log';
import { LINK_MINUTES, linkForAdministrator } from '../planning/access/sign-in';
import { startWorker } from '../planning/runs/worker';
import { startServer } from '../api/server';
import { type Exit, EXIT } from './exit';
import { tell } from './output';
import { administratorToken, dataFolderAt, Lifetime, openPlanning, tokenFile } from './process';
import { readSettings } from './settings';

export interface ServeFlags {
  port: number;
  host: string;
  data: string;
  runs: number;
  example: boolean;
}

export async function serveCommand({ port, host, data, runs, example }: ServeFlags): Promise<Exit> {
  // Left alone, V8 lets a busy server's garbage grow to three times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  await Lifetime.run(async (lifetime) => {
    const settings = readSettings(process.env);
    const log = createLog();
    const token = administratorToken(data, log);
    const planning = await openPlanning(lifetime, dataFolderAt(data, log), log, example);
    const worker = runs > 0 ? await startWorker(planning, runs) : undefined;
    if (worker) lifetime.onEnd(() => worker.drain());
    const server = await startServer(planning, {
      ...settings,
      host,
      port,
      worker,
      administratorToken: token,
    });
    lifetime.onEnd(() => server.drain());

    const reachable = ['0.0.0.0', '::'].includes(host)
      ? 'localhost'
      : host.includes(':')
        ? `[${host}]`
        : host;
    const origin = `http://${reachable}:${server.port}`;
    // What is printed may end up in a log, so the lasting token never is.
    const link = process.env.STECKTAFEL_ADMIN_TOKEN?.trim()
      ? undefined
      : await linkForAdministrator(planning);
    tell(
      msg(
        "Stecktafel is ready.\n  Open:   {board}\n  API:    {origin}/graphql (in a browser, this opens GraphiQL)\n  Administrator's token: {token}",
        {
          board: `${settings.publicUrl ?? origin}/${link ? `#token=${link}` : ''}`,
          origin,
          token: link
            ? msg(
                '{link} (for {minutes} minutes, or until the link is opened; the lasting one is in {file})',
                { link, minutes: LINK_MINUTES, file: tokenFile(data) },
              )
            : msg('(as set in STECKTAFEL_ADMIN_TOKEN)'),
        },
      ),
    );
    await lifetime.ended;
    planning.log.info('draining');
  });
  return EXIT.done;
}

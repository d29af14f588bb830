import { msg } from '../language/message';
import { restore } from '../store/backup';
import { createLog } from '../store/log';
import { EXIT, type Exit } from './exit';
import { tell } from './output';
import { Lifetime, openPostgres } from './process';

export async function restoreCommand(path: string, { data }: { data: string }): Promise<Exit> {
  await Lifetime.run(async (lifetime) =>
    restore((await openPostgres(lifetime, data)).url, path, createLog()),
  );
  tell(msg('Restored {path}.', { path }));
  return EXIT.done;
}

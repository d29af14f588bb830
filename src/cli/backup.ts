import { msg } from '../language/message';
import { backUp } from '../store/backups/write';
import { createLog } from '../store/log';
import { checkWritable, failingOn } from './disk';
import { EXIT, type Exit } from './exit';
import { tell } from './output';
import { dataFolderAt, Lifetime, openPostgres, requireDatabase } from './process';

export async function backupCommand({ data, out }: { data: string; out: string }): Promise<Exit> {
  checkWritable(out);
  const log = createLog();
  const folder = dataFolderAt(data, log);
  requireDatabase(folder);
  await Lifetime.run(async (lifetime) =>
    backUp(await openPostgres(lifetime, folder, 'openOrJoin'), out, log).catch(failingOn(out, 'write')),
  );
  tell(msg('Wrote {out}.', { out }));
  return EXIT.done;
}

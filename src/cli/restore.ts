import { existsSync } from 'node:fs';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import { checkBackup, restore } from '../store/backups/restore';
import { createLog } from '../store/log';
import { failingOn } from './disk';
import { EXIT, type Exit } from './exit';
import { tell } from './output';
import { dataFolderAt, Lifetime, openPostgres } from './process';

export async function restoreCommand(
  given: string,
  { data, replace }: { data: string; replace?: boolean },
): Promise<Exit> {
  const log = createLog();
  const folder = dataFolderAt(data, log);
  const path = given === 'latest' && !existsSync(given) ? folder?.backups.list().at(0)?.path : given;
  if (path === undefined)
    throw InputError.of(msg('there is no automatic backup here; name a file'), { file: data });
  if (replace && !folder)
    throw InputError.of(msg('only a data folder can be replaced; give DATABASE_URL a new database'), {
      field: '--replace',
    });
  await checkBackup(path);
  await Lifetime.run(async (lifetime) => {
    if (!replace) return void (await restore(await openPostgres(lifetime, folder), path, log));
    const former = await folder?.replaceWith(path).catch(failingOn(data, 'use'));
    if (former) tell(msg('The former database is in {former}; delete it once all is well.', { former }));
  });
  tell(msg('Restored {path}.', { path }));
  return EXIT.done;
}

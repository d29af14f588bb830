import { existsSync } from 'node:fs';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import { backUp } from '../store/backup';
import { Database } from '../store/database';
import { createLog } from '../store/log';
import { checkWritable } from './disk';
import { EXIT, type Exit } from './exit';
import { tell } from './output';
import { Lifetime, openPostgres } from './process';

export async function backupCommand({ data, out }: { data: string; out: string }): Promise<Exit> {
  checkWritable(out);
  if (!process.env.DATABASE_URL && !existsSync(data))
    throw InputError.of(msg('there is no such data folder'), { file: data });
  await Lifetime.run(async (lifetime) => {
    const database = await new Database((await openPostgres(lifetime, data)).url, createLog()).connect();
    lifetime.onEnd(() => database.close());
    await backUp(database, out);
  });
  tell(msg('Wrote {out}.', { out }));
  return EXIT.done;
}

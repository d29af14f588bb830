import { keysOf } from '../common/collections';
import { isPassing } from '../store/failures';
import { deleteExpiredTokens, expireRecords } from '../store/queries/retention';
import { endFrozenTransactions } from '../store/transaction';
import { ADMINISTRATOR } from './access/actor';
import type { Planning } from './planning';

const FROZEN_CHECK_MS = 3000;

/** When each job is due. A backup is made only if the last is a day old, so a machine that was off catches up. */
export const SCHEDULES = { retention: '0 * * * *', backup: '*/30 * * * *' };

/** What every process does by itself. Returns how to end it. */
export async function startHousekeeping(
  { database, jobs, dataFolder, log }: Planning,
  isNew: boolean,
): Promise<() => Promise<void>> {
  let isEnding = false;
  const complain = (what: string, error: unknown): void => {
    if (!isEnding) log[isPassing(error) ? 'warn' : 'error']({ err: error }, `cannot ${what}`);
  };
  const logged = (what: string, task: () => Promise<void>) => (): Promise<void> =>
    task().catch((error: unknown) => {
      complain(what, error);
      throw error;
    });
  const expire = async (): Promise<void> => {
    await expireRecords(database.background, ADMINISTRATOR.id);
    await deleteExpiredTokens(database.background);
  };
  const backUp = async (): Promise<void> => {
    if (dataFolder?.backups.isDue) await dataFolder.backups.make(database.url, 'daily');
  };
  // A new database has nothing to expire or to lose yet. A full disk must not keep a server from starting.
  for (const name of isNew ? [] : keysOf(SCHEDULES))
    await jobs.send(database.sql, name, {}).catch((error: unknown) => complain(`queue the ${name}`, error));
  const stops = [
    await jobs.work('retention', logged('expire old records', expire)),
    await jobs.work('backup', logged('make the daily backup', backUp)),
  ];

  // This is no job, since a frozen transaction may hold up the job queue too.
  let check: Promise<void> | undefined;
  const timer = setInterval(() => {
    check ??= endFrozenTransactions(database)
      .catch((error: unknown) => complain('look for frozen transactions', error))
      .finally(() => (check = undefined));
  }, FROZEN_CHECK_MS);
  return async () => {
    isEnding = true;
    clearInterval(timer);
    for (const stop of stops) await stop();
    await dataFolder?.backups.stop();
  };
}

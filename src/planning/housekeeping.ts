import { isPassing } from '../store/failures';
import { endFrozenTransactions } from '../store/transaction';
import type { Planning } from './planning';
import { expire } from './privacy/retention';

const MINUTE_MS = 60_000;

/** What every process does by itself from time to time. Returns how to end it. */
export function startHousekeeping(
  { database, dataFolder, log }: Planning,
  isNew: boolean,
): () => Promise<void> {
  const timers: NodeJS.Timeout[] = [];
  let isEnding = false;
  const every = (milliseconds: number, what: string, task: () => Promise<unknown>, atOnce = true): void => {
    let isBusy = false;
    const run = (): void => {
      if (isBusy) return;
      isBusy = true;
      task()
        .catch(
          (error: unknown) =>
            isEnding || log[isPassing(error) ? 'warn' : 'error']({ err: error }, `cannot ${what}`),
        )
        .finally(() => (isBusy = false));
    };
    timers.push(setInterval(run, milliseconds));
    if (atOnce) run();
  };
  every(3000, 'look for frozen transactions', () => endFrozenTransactions(database));
  every(60 * MINUTE_MS, 'expire old records', async () => {
    await expire((...statement) => database.inBackground(...statement));
    await database.inBackground(`DELETE FROM token WHERE "expiresAt" < now() - interval '1 day'`);
  });
  const backUp = async (): Promise<unknown> =>
    dataFolder?.backups.isDue && dataFolder.backups.make(database.url, 'daily');
  // A new database has nothing to lose yet.
  every(30 * MINUTE_MS, 'make the daily backup', backUp, !isNew);
  return async () => {
    isEnding = true;
    for (const timer of timers) clearInterval(timer);
    await dataFolder?.backups.stop();
  };
}

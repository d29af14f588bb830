// A thread that writes a backup and restores it on trial. Its rows are large, and the server must go on answering.
import { isDeepStrictEqual } from 'node:util';
import { workerData } from 'node:worker_threads';
import { Database } from '../database';
import { createLog } from '../log';
import type { Counts } from './format';
import { restore } from './restore';
import { backUp } from './write';

const TRIAL = 'backup_trial';
const { url, path } = workerData as { url: string; path: string };
const log = createLog();

async function restoreOnTrial(file: string, written: Counts): Promise<void> {
  const database = await new Database(url, log).connect();
  const drop = (): Promise<unknown> => database.sql.query(`DROP DATABASE IF EXISTS ${TRIAL} WITH (FORCE)`);
  try {
    await drop();
    await database.sql.query(`CREATE DATABASE ${TRIAL}`);
    if (!isDeepStrictEqual(await restore(new URL(TRIAL, url).href, file, log), written))
      throw new Error('the backup does not restore what was written');
  } finally {
    await drop().finally(() => database.close());
  }
}

void backUp(url, path, log, restoreOnTrial);

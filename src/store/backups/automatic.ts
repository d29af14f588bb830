import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { DAY_MS } from '../../common/dates';

/** How many are kept, by what they were made for. */
const KEPT = { daily: 7, migration: 3 };
export type BackupReason = keyof typeof KEPT;

export interface Backup {
  path: string;
  reason: BackupReason;
  madeAt: Date;
  bytes: number;
}

/** The backups that a data folder gets without being asked. Each has been restored on trial. */
export class AutomaticBackups {
  /** Why the latest attempt failed, if it did. */
  failure: string | undefined;
  private readonly folder: string;
  private thread: Worker | undefined;

  constructor(dataFolder: string) {
    this.folder = join(dataFolder, 'backups');
  }

  /** The newest first. */
  list(): Backup[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder).sort().reverse() : [];
    return names.flatMap((name) => {
      const [, day, hour, minute, second, reason] =
        /^([\d-]{10})T(\d\d)(\d\d)(\d\d)Z-(daily|migration)\.backup$/.exec(name) ?? [];
      if (!reason) return [];
      const path = join(this.folder, name);
      const madeAt = new Date(`${day}T${hour}:${minute}:${second}Z`);
      return { path, reason: reason as BackupReason, madeAt, bytes: statSync(path).size };
    });
  }

  get isDue(): boolean {
    const latest = this.list().find(({ reason }) => reason === 'daily');
    return !this.thread && Math.abs(Date.now() - (latest?.madeAt.getTime() ?? 0)) >= DAY_MS;
  }

  /** Older ones go only once the new one has proven sound. */
  async make(url: string, reason: BackupReason): Promise<string> {
    const moment = new Date().toISOString().replace(/:|\.\d+/g, '');
    const path = join(this.folder, `${moment}-${reason}.backup`);
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.removeUnfinished();
      this.thread = new Worker(join(__dirname, 'checked.js'), { workerData: { url, path } });
      await once(this.thread, 'exit');
      if (!existsSync(path)) throw new Error('the backup was interrupted');
      this.failure = undefined;
    } catch (error) {
      this.failure = (error as Error).message;
      throw error;
    } finally {
      this.thread = undefined;
    }
    // After the clock was set back, the new backup does not have the latest name.
    const others = this.list().filter((backup) => backup.reason === reason && backup.path !== path);
    for (const old of others.slice(KEPT[reason] - 1)) rmSync(old.path);
    return path;
  }

  async stop(): Promise<void> {
    if ((await this.thread?.terminate()) !== undefined) this.removeUnfinished();
  }

  private removeUnfinished(): void {
    for (const name of readdirSync(this.folder)) if (name.endsWith('.part')) rmSync(join(this.folder, name));
  }
}

import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { AutomaticBackups } from '../backups/automatic';
import { restore } from '../backups/restore';
import type { Log } from '../log';
import { secretFile } from '../secret-file';
import { claimFolder, FolderInUse } from './claim';
import { type Installation, installationFor, keepBeside, keptBeside } from './installations';
import { joinCluster, type Postgres, startCluster } from './postgres';

/** A folder with an embedded PostgreSQL and its backups. One process at a time runs it. */
export class DataFolder {
  readonly backups: AutomaticBackups;
  /** The cluster in use, one that is being filled to take its place, and the one that it has replaced. */
  private readonly clusters: Record<'current' | 'next' | 'former', string>;

  constructor(
    readonly path: string,
    private readonly log: Log,
    private readonly throughPgCtl = process.platform === 'win32',
  ) {
    this.backups = new AutomaticBackups(path);
    const current = resolve(path, 'postgres');
    this.clusters = { current, next: `${current}-next`, former: `${current}-former` };
  }

  get hasDatabase(): boolean {
    return Object.values(this.clusters).some((cluster) => existsSync(join(cluster, 'data')));
  }

  /** Starts the database, after upgrading it if PostgreSQL has a new major version. */
  async open(): Promise<Postgres> {
    const release = await this.claim();
    try {
      const installation = installationFor(this.clusters.current);
      await this.upgradeTo(installation);
      const postgres = await this.start(this.clusters.current, installation);
      return { url: postgres.url, stop: () => postgres.stop().finally(release) };
    } catch (error) {
      release();
      throw error;
    }
  }

  /** For short work that may go on beside a server. */
  async openOrJoin(): Promise<Postgres> {
    return this.open().catch(async (error: unknown) => {
      const running =
        error instanceof FolderInUse && (await joinCluster(this.clusters.current, this.password));
      if (!running) throw error;
      return running;
    });
  }

  /** Puts a backup in the place of the database, even of one that no longer starts. Returns where that one is kept. */
  async replaceWith(backup: string): Promise<string | undefined> {
    const release = await this.claim();
    try {
      await this.rebuild(backup, installationFor(this.clusters.current));
    } finally {
      release();
    }
    return existsSync(this.clusters.former) ? this.clusters.former : undefined;
  }

  private get password(): string {
    return secretFile(join(this.path, 'postgres-password'));
  }

  private async claim(): Promise<() => void> {
    // The first secret makes the folder.
    void this.password;
    const release = await claimFolder(this.path);
    const { current, next, former } = this.clusters;
    // A process died between the two renamings of `rebuild`, when the next cluster was complete.
    if (!existsSync(current) && existsSync(former) && existsSync(next)) renameSync(next, current);
    // Any other was left half filled, and has people in it whom no erasure would reach.
    rmSync(next, { recursive: true, force: true });
    return release;
  }

  private async start(folder: string, installation: Installation): Promise<Postgres> {
    const postgres = await startCluster({
      folder,
      programs: installation.folder,
      major: installation.major,
      password: this.password,
      logFile: resolve(this.path, 'postgres.log'),
      throughPgCtl: this.throughPgCtl,
    });
    try {
      keepBeside(folder, installation);
    } catch (error) {
      this.log.warn({ err: error }, 'cannot keep a copy of PostgreSQL for its next upgrade');
    }
    return postgres;
  }

  private async upgradeTo(wanted: Installation): Promise<void> {
    const { current, former } = this.clusters;
    const version = join(current, 'data', 'PG_VERSION');
    if (!existsSync(version)) return;
    const major = Number(readFileSync(version, 'utf8'));
    if (major === wanted.major) return;
    const kept = keptBeside(current, major);
    if (!kept)
      throw InputError.of(
        msg(
          'the database is of PostgreSQL {major}, which is not here to read it; set STECKTAFEL_POSTGRES to such a one, or restore a backup with --replace',
          { major },
        ),
        { file: this.path },
      );
    this.log.info({ from: major, to: wanted.major }, 'upgrading PostgreSQL');
    const old = await this.start(current, kept);
    const backup = await this.backups.make(old.url, 'migration').finally(() => old.stop());
    await this.rebuild(backup, wanted);
    rmSync(former, { recursive: true });
  }

  /** The current cluster is not touched until the backup is whole in a new one. */
  private async rebuild(backup: string, installation: Installation): Promise<void> {
    const { current, next, former } = this.clusters;
    const remove = (cluster: string): void => rmSync(cluster, { recursive: true, force: true });
    remove(next);
    try {
      const postgres = await this.start(next, installation);
      await restore(postgres.url, backup, this.log).finally(() => postgres.stop());
    } catch (error) {
      remove(next);
      throw error;
    }
    remove(former);
    if (existsSync(current)) renameSync(current, former);
    renameSync(next, current);
  }
}

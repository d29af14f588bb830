import { LRUCache } from 'lru-cache';
import { Between } from 'typeorm';
import type { Database, Sql } from '../store/database';
import { readEntities } from '../store/entity-rows';
import { lastErasureAround } from '../store/queries/schools';
import { revisionOf, SCHOOL_STREAM } from '../store/streams';
import { RunTable } from '../store/tables/runs';
import { ChangeTable, WITHOUT_STEPS } from '../store/tables/schools';
import { inTransaction } from '../store/transaction';
import { SchoolState } from './school-state';
import type { StreamLocks } from './stream-locks';

/** Beyond this many revisions, reading the school afresh is quicker than replaying its log. */
const MOST_TO_REPLAY = 200;
/** By then, subscribers have had the edit. */
const LULL_MS = 20;

/** Keeps recent schools in memory. It asks the database for the revision each time, so it is never stale. */
export class SchoolStates {
  private readonly latest = new LRUCache<string, SchoolState>({ max: 50 });
  private readonly ofRun = new LRUCache<string, SchoolState>({ max: 20 });

  constructor(
    private readonly database: Database,
    private readonly locks: StreamLocks,
  ) {}

  async read(id: string): Promise<SchoolState | undefined> {
    const knownBefore = this.latest.get(id)?.revision ?? 0;
    const revision = await revisionOf(this.database.sql, SCHOOL_STREAM, id);
    if (knownBefore > (revision ?? 0)) this.latest.delete(id);
    if (revision === undefined) return undefined;
    const known = this.latest.get(id);
    if (known && known.revision >= revision) return known;
    return inTransaction(
      this.database.sql,
      async (sql) => this.at(sql, id, await revisionOf(sql, SCHOOL_STREAM, id)),
      'REPEATABLE READ',
    );
  }

  /** Runs `work` in a transaction that holds the school's lock. The state is undefined if there is no such school. */
  lock<Result>(
    id: string,
    work: (sql: Sql, state: SchoolState | undefined) => Promise<Result>,
  ): Promise<Result> {
    return this.locks.hold(SCHOOL_STREAM, id, async (sql, revision) => {
      // Under the lock, nobody can know a later one, unless the database has been put back.
      if ((this.latest.get(id)?.revision ?? 0) > (revision ?? 0)) this.latest.delete(id);
      return work(sql, await this.at(sql, id, revision));
    });
  }

  /** While its connection was lost, the database may have been put back to an earlier moment. */
  forgetAll(): void {
    this.latest.clear();
    this.ofRun.clear();
  }

  /** For a state that has been committed. */
  remember(state: SchoolState): SchoolState {
    if (state.revision > (this.latest.get(state.id)?.revision ?? 0)) this.latest.set(state.id, state);
    return state;
  }

  /** Compiles a school in the lull after an edit, so that the next move does not do it while it holds the lock. */
  prepare(state: SchoolState): void {
    setTimeout(() => {
      try {
        if (this.latest.peek(state.id) === state && !this.locks.isBusy(SCHOOL_STREAM, state.id))
          void state.placement;
      } catch {
        // The request that needs it will report the cause.
      }
    }, LULL_MS).unref();
  }

  /** The school as a run has solved it. */
  async snapshotOf(runId: string): Promise<SchoolState> {
    const version = `${runId} ${await lastErasureAround(this.database.sql, runId)}`;
    const known = this.ofRun.get(version);
    if (known) return known;
    const select = { id: true, schoolId: true, revision: true, snapshot: true };
    const state = SchoolState.ofRun(
      await this.database.sql.findOneOrFail(RunTable, { where: { id: runId }, select }),
    );
    this.ofRun.set(version, state);
    return state;
  }

  private async at(sql: Sql, id: string, revision: number | undefined): Promise<SchoolState | undefined> {
    if (revision === undefined) return undefined;
    const known = this.latest.get(id);
    if (known && known.revision >= revision) return known;
    const afresh = async (): Promise<SchoolState> =>
      this.remember(new SchoolState(id, revision, await readEntities(sql, id)));
    if (!known || revision - known.revision > MOST_TO_REPLAY) return afresh();
    const changes = await sql.find(ChangeTable, {
      where: { schoolId: id, revision: Between(known.revision + 1, revision) },
      order: { revision: 'ASC' },
    });
    if (changes.some(({ action }) => WITHOUT_STEPS.includes(action))) return afresh();
    return this.remember(
      changes.reduce((state, change) => state.with(change.entities, change.revision), known),
    );
  }
}

import type { Database, Sql } from '../store/database';
import type { Topic } from '../store/notifications';
import { lockStream, type Stream, topicOf } from '../store/streams';
import { inTransaction } from '../store/transaction';

type Named = Pick<Stream, 'name'>;

/** Lets one piece of work at a time change a stream of a school, among all processes. */
export class StreamLocks {
  private readonly turns = new Map<Topic, Promise<unknown>>();

  constructor(private readonly database: Database) {}

  /** Runs `work` in a transaction that holds the lock. The revision is undefined if there is no such school. */
  async hold<Result>(
    stream: Named,
    schoolId: string,
    work: (sql: Sql, revision: number | undefined) => Promise<Result>,
  ): Promise<Result> {
    const transact = (): Promise<Result> =>
      inTransaction(this.database.sql, async (sql) => work(sql, await lockStream(sql, stream, schoolId)));
    // Waiting here rather than in the database keeps one busy school from taking every connection.
    const topic = topicOf(stream, schoolId);
    const turn = (this.turns.get(topic) ?? Promise.resolve()).then(transact, transact);
    this.turns.set(topic, turn);
    try {
      return await turn;
    } finally {
      if (this.turns.get(topic) === turn) this.turns.delete(topic);
    }
  }

  isBusy(stream: Named, schoolId: string): boolean {
    return this.turns.has(topicOf(stream, schoolId));
  }
}

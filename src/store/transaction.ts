import type { Database, Sql } from './database';

/** How long a process may be silent in mid-transaction before it loses its locks to the others. */
const SILENCE = `'5s'`;
// Set for each transaction, since a pooler such as PgBouncer keeps no setting of a connection.
const TIMEOUTS = `SET LOCAL idle_in_transaction_session_timeout = ${SILENCE};
  SET LOCAL lock_timeout = '15s'; SET LOCAL statement_timeout = '60s'`;

/** The name by which our connections are told from those of other programs. */
export const APPLICATION = 'stecktafel';
const OURS = `datname = current_database() AND usename = current_user AND application_name = '${APPLICATION}'`;

/** A transaction that neither waits for ever nor, if its process freezes, lets others do so. */
export function inTransaction<Result>(
  outside: Sql,
  work: (sql: Sql) => Promise<Result>,
  isolation: 'READ COMMITTED' | 'REPEATABLE READ' = 'READ COMMITTED',
): Promise<Result> {
  return outside.transaction(async (sql) => {
    await sql.query(`SET TRANSACTION ISOLATION LEVEL ${isolation}; ${TIMEOUTS}`);
    return work(sql);
  });
}

/** For long work in a transaction: lets the process answer others, and shows the database that it lives. */
export async function showLife(sql: Sql): Promise<void> {
  await sql.query('SELECT');
}

/** Keeps a transaction alive while it waits for work that is done elsewhere. */
export async function showingLife<Result>(sql: Sql, work: Promise<Result>): Promise<Result> {
  // If the connection is lost, the transaction's next statement says so.
  const timer = setInterval(() => void showLife(sql).catch(() => undefined), 1000);
  return work.finally(() => clearInterval(timer));
}

/** No timeout ends a transaction whose process froze halfway through sending a statement or reading its rows. */
export async function endFrozenTransactions(database: Database): Promise<void> {
  await database.background.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE ${OURS} AND backend_xid IS NOT NULL
       AND state = 'active' AND wait_event_type = 'Client' AND query_start < now() - interval ${SILENCE}`,
  );
}

/** Whether a server or worker is connected to this database. */
export async function isInUse(sql: Sql): Promise<boolean> {
  return (await sql.query<unknown[]>(`SELECT FROM pg_stat_activity WHERE ${OURS}`)).length > 0;
}

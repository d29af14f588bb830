import type { Sql } from './database';
import { insertRows, type Rows } from './insert';
import { notification, type Topic } from './notifications';
import type { StoredTable } from './tables/define';
import { type PublicationChangeRow, PublicationChangeTable } from './tables/publications';
import { type ChangeRow, ChangeTable } from './tables/schools';

export interface LogEntry {
  schoolId: string;
  /** From 1, without holes. */
  revision: number;
}

/**
 * A part of a school that changes by itself. It has its own revision, lock and log, so a change to one stream
 * neither waits for another nor shows in its log.
 */
export interface Stream<Entry extends LogEntry = LogEntry> {
  name: 'school' | 'publications';
  log: StoredTable<Entry>;
}

/** The school's data and its working timetable. */
export const SCHOOL_STREAM: Stream<ChangeRow> = { name: 'school', log: ChangeTable };
export const PUBLICATION_STREAM: Stream<PublicationChangeRow> = {
  name: 'publications',
  log: PublicationChangeTable,
};

type Named = Pick<Stream, 'name'>;
/** Whoever needs several locks takes them in this order. */
const STREAMS: Named[] = [SCHOOL_STREAM, PUBLICATION_STREAM];

export function topicOf({ name }: Named, schoolId: string): Topic {
  return `${name} ${schoolId}`;
}

export async function createStreams(sql: Sql, schoolId: string): Promise<void> {
  await insertRows(sql, [['stream', STREAMS.map(({ name }) => ({ schoolId, name, revision: 0 }))]]);
}

/** Undefined if there is no such school. */
export function revisionOf(sql: Sql, stream: Named, schoolId: string): Promise<number | undefined> {
  return selectRevision(sql, stream, schoolId, '');
}

/** Holds the stream's lock until the transaction ends, and returns its revision. */
export function lockStream(transaction: Sql, stream: Named, schoolId: string): Promise<number | undefined> {
  return selectRevision(transaction, stream, schoolId, 'FOR NO KEY UPDATE');
}

export async function lockAllStreams(transaction: Sql, schoolId: string): Promise<void> {
  for (const stream of STREAMS) await lockStream(transaction, stream, schoolId);
}

/** Appends to the log, inserts the `rows`, raises the revision and wakes the followers. Call it under the stream's lock. */
export function appendEntry<Entry extends LogEntry>(
  transaction: Sql,
  stream: Stream<Entry>,
  entry: Entry,
  rows: Rows = [],
): Promise<void> {
  const { schoolId, revision } = entry;
  return insertRows(
    transaction,
    [...rows, [stream.log.options.name, [entry]]],
    'UPDATE stream SET revision = $3 WHERE "schoolId" = $1 AND name = $2 RETURNING pg_notify($4, $5)',
    [schoolId, stream.name, revision, ...notification(topicOf(stream, schoolId))],
  );
}

export function entriesAfter<Entry extends LogEntry>(
  sql: Sql,
  { log }: Stream<Entry>,
  schoolId: string,
  revision: number,
  most: number,
): Promise<Entry[]> {
  return sql.query(
    `SELECT * FROM "${log.options.name}" WHERE "schoolId" = $1 AND revision > $2 ORDER BY revision LIMIT $3`,
    [schoolId, revision, most],
  );
}

async function selectRevision(
  sql: Sql,
  { name }: Named,
  schoolId: string,
  lock: string,
): Promise<number | undefined> {
  const rows = await sql.query<{ revision: number }[]>(
    `SELECT revision FROM stream WHERE "schoolId" = $1 AND name = $2 ${lock}`,
    [schoolId, name],
  );
  return rows.at(0)?.revision;
}

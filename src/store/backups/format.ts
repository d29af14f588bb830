export const FORMAT = 'stecktafel-backup/1';

/** A backup is gzipped JSON lines: a head, then rows by table, then an end mark. */
export type Line =
  { format: string; migrations: string[] } | { table: string; rows: object[] } | { end: true };

/** The number of rows, by table. Tables without any are absent. */
export type Counts = Record<string, number>;

import pino, { type Logger } from 'pino';

export type Log = Logger;

/** What a failed statement carries along can be a school's data, or the hash of a token. */
const PRIVATE = ['parameters', 'detail', 'where', 'driverError', 'client'].map((field) => `err.${field}`);

/** JSON lines on standard error, which leaves standard output to what a person should read. */
export function createLog(level = process.env.STECKTAFEL_LOG_LEVEL || 'info'): Log {
  // A log on a full disk must not end the process.
  const destination = pino.destination({ fd: 2, sync: true }).on('error', () => undefined);
  return pino({ level, redact: { paths: PRIVATE, remove: true } }, destination);
}

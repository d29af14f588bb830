import { Logger as JobLogger } from 'graphile-worker';
import pino, { type Logger } from 'pino';

export type Log = Logger;

/** JSON lines on standard error, which leaves standard output to what a person should read. */
export function createLog(level = process.env.STECKTAFEL_LOG_LEVEL || 'info'): Log {
  return pino({ level }, pino.destination({ fd: 2, sync: true }));
}

export function jobLogger(log: Log): JobLogger {
  return new JobLogger(() => (level, message) => {
    const isProblem = ['error', 'warning'].includes(level);
    log[isProblem ? 'warn' : 'debug']({ component: 'jobs' }, message);
  });
}

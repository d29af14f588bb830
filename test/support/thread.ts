import { MessageChannel } from 'node:worker_threads';
import type { School, SolveOptions } from '../../src';
import { newSharedMemory, type Report } from '../../src/solver/messages';
import { parseOptions } from '../../src/solver/options';
import { SolverThread } from '../../src/solver/thread';
import { NO_TIME_LIMIT } from './schools';

/** A solver's thread that runs in the test's own, and keeps its reports in `reports`. */
export function threadOf(school: School, options: SolveOptions = {}) {
  const settings = parseOptions({ timeLimit: NO_TIME_LIMIT, threads: 1, ...options }, school);
  const assignment = { school, settings, thread: 0, deadline: Infinity, yields: false, ...newSharedMemory() };
  const reports: Report[] = [];
  return Object.assign(new SolverThread(assignment, new MessageChannel().port1), {
    reports,
    report: (report: Report) => void reports.push(report),
  });
}

import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { findConflicts } from './diagnosis/counting';
import type { Assignment } from './messages';
import { runAuto } from './search/auto';
import { SolverThread } from './thread';

function main(assignment: Assignment): void {
  if (!parentPort) throw new Error('The solver must be started as a worker thread.');
  // On Linux a priority belongs to one thread, so this lets a server answer before it solves.
  if (process.platform === 'linux' && assignment.yields) setPriority(Math.min(19, getPriority() + 10));
  const thread = new SolverThread(assignment, parentPort);
  const conflicts = findConflicts(thread.problem);
  if (conflicts.length > 0) thread.report({ type: 'impossible', explanation: { conflicts } });
  else runAuto(thread);
  thread.report({ type: 'done' });
}

main(workerData as Assignment);

import { constants, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { findConflicts } from './diagnosis/counting';
import { reportImpossible } from './diagnosis/suggestion';
import type { Assignment } from './messages';
import { runAuto } from './search/auto';
import { SolverThread } from './thread';

async function main(assignment: Assignment): Promise<void> {
  if (!parentPort) throw new Error('The solver must be started as a worker thread.');
  // On Linux a priority belongs to one thread, so this lets a server answer before it solves.
  if (process.platform === 'linux' && assignment.yields) setPriority(constants.priority.PRIORITY_LOW);
  const thread = new SolverThread(assignment, parentPort);
  const conflicts = thread.index === 0 ? findConflicts(thread.problem) : [];
  if (conflicts.length > 0) reportImpossible(thread, conflicts);
  else await solveWith(thread);
  thread.report({ type: 'done' });
}

async function solveWith(thread: SolverThread): Promise<void> {
  const { method } = thread.settings;
  if (method === 'auto') return runAuto(thread);
  // AUTO is often done before HiGHS would have loaded.
  const { runMip } = await import('./mip/methods.js');
  return runMip(method, thread);
}

parentPort?.once('message', (assignment: Assignment) => void main(assignment));

import { constants, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { countingRefutes } from './diagnosis/suggestion';
import type { Assignment } from './messages';
import { runAuto } from './search/auto';
import { SolverThread } from './thread';

async function main(assignment: Assignment): Promise<void> {
  if (!parentPort) throw new Error('The solver must be started as a worker thread.');
  // On Linux a priority belongs to one thread, so this lets a server answer before it solves.
  if (process.platform === 'linux' && assignment.yields) setPriority(constants.priority.PRIORITY_LOW);
  const thread = new SolverThread(assignment, parentPort);
  const { method } = thread.settings;
  if (method === 'auto') await runAuto(thread);
  // AUTO is often done before HiGHS would have loaded.
  else if (!countingRefutes(thread)) await (await import('./mip/methods.js')).runMip(method, thread);
  thread.report({ type: 'done' });
}

parentPort?.once('message', (assignment: Assignment) => void main(assignment));

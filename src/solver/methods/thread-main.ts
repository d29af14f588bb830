import { constants, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { countingProvesImpossible } from '../diagnosis/suggestion';
import type { ThreadInput } from '../messages';
import { SolverThread } from '../thread';
import { runAuto } from './auto/auto';

async function main(input: ThreadInput): Promise<void> {
  if (!parentPort) throw new Error('The solver must be started as a worker thread.');
  // On Linux a priority belongs to one thread, so this lets a server answer before it solves.
  if (process.platform === 'linux' && input.yields) setPriority(constants.priority.PRIORITY_LOW);
  const thread = new SolverThread(input, parentPort);
  const { method } = thread.settings;
  if (method === 'auto') await runAuto(thread);
  // AUTO is often done before HiGHS would have loaded.
  else if (!countingProvesImpossible(thread)) await (await import('./mip/methods.js')).runMip(method, thread);
  thread.report({ type: 'done' });
}

parentPort?.once('message', (input: ThreadInput) => void main(input));

import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { ThreadInput } from './messages';

/** With a heap limit of its own, a thread that exhausts it ends without taking the process along. */
const DEFAULT_MEMORY_MB = 2048;

let spare: Worker | undefined;

/** Lets a thread load the solver while the caller is still reading the school. */
export function warmUp(): void {
  // Should it fail early, the run starts another and reports that one's failure.
  spare ??= newWorker().once('error', () => (spare = undefined));
  spare.unref();
}

export function startWorker(input: ThreadInput): Worker {
  const worker = spare ?? newWorker();
  spare = undefined;
  worker.ref();
  worker.postMessage(input);
  return worker;
}

function newWorker(): Worker {
  const maxOldGenerationSizeMb = Number(process.env.STECKTAFEL_SOLVER_MEMORY_MB) || DEFAULT_MEMORY_MB;
  return new Worker(join(__dirname, '../bundle/solver.js'), { resourceLimits: { maxOldGenerationSizeMb } });
}

// A thread that asks a server something small again and again. The main one is busy with large requests of its own.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { ADMIN, BenchServer } from './server';

const server = new BenchServer(workerData as string);
let longest = 0;

// Any message is answered with the longest wait since the last one.
parentPort?.on('message', () => {
  parentPort?.postMessage(longest);
  longest = 0;
});

void (async () => {
  for (;;) {
    const asked = performance.now();
    await server.ask(ADMIN, '{ me { id } }');
    longest = Math.max(longest, performance.now() - asked);
    await sleep(10);
  }
})();

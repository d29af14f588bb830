import { parentPort, workerData } from 'node:worker_threads';
import { Highs } from '../highs';
import { type ScopeTask, solveScope } from '../solve-scope';
import type { DayReport, PoolData } from './day-pool';

const { problem, stopFlag } = workerData as PoolData;
const loading = Highs.load();
const report = (message: DayReport): void => parentPort?.postMessage(message);

parentPort?.on('message', (task: ScopeTask) => {
  void loading.then((highs) => {
    const watch = {
      shouldStop: () => Atomics.load(stopFlag, 0) === 1,
      onProgress: (progress: DayReport['progress']) => report({ progress }),
    };
    const result = solveScope(highs, problem, task, watch);
    report({ progress: result.progress, result });
  });
});

import { Worker } from 'node:worker_threads';
import { range } from '../../../common/collections';
import type { Problem } from '../../../problem/problem';
import type { ModelProgress } from '../../result';
import type { ScopeResult, ScopeTask } from '../solve-scope';
import { bundleOf } from '../../workers';

export interface PoolData {
  problem: Problem;
  stopFlag: Int32Array;
}

export interface DayReport {
  progress: ModelProgress;
  result?: ScopeResult;
}

export type SolveDay = (
  task: ScopeTask,
  onProgress: (progress: ModelProgress) => void,
) => Promise<ScopeResult>;

/** Threads with a HiGHS each, for the day models. They end with the thread that has started them. */
export function startDayPool(data: PoolData, size: number): SolveDay[] {
  return range(size).map(() => {
    const worker = new Worker(bundleOf('day'), { workerData: data });
    const failed = new Promise<never>((_, reject) => worker.once('error', reject));
    // A failure is reported by the next task, if none is waiting for it.
    failed.catch(() => undefined);
    return (task, onProgress) => {
      worker.postMessage(task);
      const solved = new Promise<ScopeResult>((resolve) => {
        worker
          .removeAllListeners('message')
          .on('message', ({ progress, result }: DayReport) =>
            result ? resolve(result) : onProgress(progress),
          );
      });
      return Promise.race([solved, failed]);
    };
  });
}

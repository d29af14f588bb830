import { join } from 'node:path';
import { Piscina } from 'piscina';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import type { Interpretation } from '../../formats/report';
import type { Limits } from '../limits';
import { type Reason, Refusal } from '../refusal';
import type { Answer, Order, Tasks } from './tasks';

/** With two, an export need not wait for a long import. */
const THREADS = 2;
const IDLE_MS = 10 * 60 * 1000;

/** Refused files. For an import, it also says how they were taken. */
export class FileRefusal extends Refusal {
  constructor(
    reasons: Reason[],
    readonly interpretation?: Interpretation,
  ) {
    super(reasons);
  }
}

/** Reading or writing a large school takes seconds, in which the server must go on answering. */
export class FileThreads {
  private readonly pool: Piscina<Order, Answer>;

  constructor(private readonly limits: Limits) {
    this.pool = new Piscina({
      filename: join(__dirname, 'tasks.js'),
      name: 'perform',
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: IDLE_MS,
      resourceLimits: { maxOldGenerationSizeMb: limits.fileMemoryMb },
    });
  }

  /** Bad input is refused with its causes. */
  async run<Task extends keyof Tasks>(
    task: Task,
    ...parameters: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    const answer = await this.pool.run({ task, parameters }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw Refusal.of(
        'LIMIT',
        msg('This file needs more than {fileMemoryMb} MB of memory.', {
          fileMemoryMb: this.limits.fileMemoryMb,
        }),
      );
    });
    if ('problems' in answer)
      throw new FileRefusal(Refusal.from(new InputError(answer.problems)).reasons, answer.interpretation);
    return ('json' in answer ? JSON.parse(answer.json) : answer.value) as Awaited<ReturnType<Tasks[Task]>>;
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}

import { join } from 'node:path';
import type { Request, RequestHandler } from 'express';
import { LRUCache } from 'lru-cache';
import { Piscina } from 'piscina';
import { sizesOfSchools } from '../../store/queries/schools';
import type { Planning } from '../../planning/planning';
import type { Context } from '../context';
import type { Answer, Operation, ThreadSettings } from './large-school-thread';

const ID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;
const MOST_IDS = 50;
const REMEMBERED_MS = 10_000;
const IDLE_MS = 10 * 60 * 1000;
const OPERATIONS_AT_ONCE = 100;

/**
 * Reading, rating and sending a large school takes seconds, in which the server must go on answering.
 * So operations that name one are carried out by a thread, which works like a second server on the same database.
 */
export class LargeSchools {
  private readonly isLarge = new LRUCache<string, boolean>({ max: 10_000, ttl: REMEMBERED_MS });
  private readonly pool: Piscina<Operation, Answer>;

  constructor(private readonly planning: Planning) {
    const { database, limits, log, dataFolder } = planning;
    const workerData: ThreadSettings = {
      databaseUrl: database.url,
      limits,
      logLevel: log.level,
      dataFolder: dataFolder?.path,
    };
    this.pool = new Piscina({
      filename: join(__dirname, 'large-school-thread.js'),
      name: 'carryOut',
      workerData,
      minThreads: 0,
      maxThreads: 1,
      concurrentTasksPerWorker: OPERATIONS_AT_ONCE,
      idleTimeout: IDLE_MS,
      // Otherwise the thread would sleep between operations, and its connections with it.
      atomics: 'disabled',
    });
  }

  /** Answers an admitted request about a large school, and passes any other on. */
  readonly answer: RequestHandler = async (request, response, next) => {
    if (!request.is('application/json') || !(await this.namesOne(request))) return next();
    const { actor, origin } = response.locals.context as Context;
    const { method, body, headers } = request as Omit<Request, 'body'> & { body: unknown };
    const answer = await this.pool.run({ method, body, headers, actor, origin });
    response.status(answer.status).set(answer.headers).end(answer.body);
  };

  close(): Promise<void> {
    return this.pool.destroy();
  }

  private async namesOne(request: Request): Promise<boolean> {
    const { query, variables } = request.body as { query?: unknown; variables?: object | null };
    const ids = [...(Object.values(variables ?? {}) as unknown[]), query]
      .flatMap((value) => (typeof value === 'string' && value.match(ID)) || [])
      .slice(0, MOST_IDS);
    if (ids.length > 0 && !ids.some((id) => this.isLarge.has(id)))
      for (const { id, size } of await sizesOfSchools(this.planning.database.sql, ids))
        this.isLarge.set(id, size >= this.planning.limits.largeSchool);
    return ids.some((id) => this.isLarge.get(id));
  }
}

import type { IncomingMessage } from 'node:http';
import type { GraphQLFormattedError, GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import proxyAddress from 'proxy-addr';
import { authenticate } from '../../planning/access/actor';
import { noteUse } from '../../planning/access/tokens';
import type { Planning } from '../../planning/planning';
import { Denial } from '../../planning/refusal';
import type { Context } from '../context';
import { publicError } from './errors';
import { Guard } from './guard';
import type { Metrics } from './metrics';

export interface GateOptions {
  planning: Planning;
  schema: GraphQLSchema;
  metrics: Metrics;
  administratorToken: string;
  /** The address for links, where a proxy hides it from the server. */
  publicUrl?: string;
  /** Whether the last address in X-Forwarded-For is the client's. */
  isBehindProxy?: boolean;
}

/** The one way in: HTTP requests, WebSocket operations and downloads are all admitted here. */
export class Gate {
  readonly guard: Guard;
  /** The tokens whose use has been noted within the last minute. */
  private readonly noted = new LRUCache<string, true>({ max: 50_000, ttl: 60_000 });

  constructor(readonly options: GateOptions) {
    this.guard = new Guard(options.schema, options.planning.limits);
  }

  /** An error as the client gets it. */
  present(error: unknown): GraphQLFormattedError {
    const formatted = publicError(error, this.options.planning);
    this.options.metrics.errors.inc({ code: String(formatted.extensions?.code) });
    return formatted;
  }

  /** Counts a request that has no token. */
  countAddress(request: IncomingMessage): void {
    const isTrusted = (_: string, hop: number): boolean => hop === 0 && this.options.isBehindProxy === true;
    this.guard.count(`address ${proxyAddress(request, isTrusted)}`);
  }

  async admit(request: IncomingMessage, authorization: unknown): Promise<Context> {
    const { planning, administratorToken } = this.options;
    const actor = await authenticate(planning, administratorToken, authorization).catch((error: unknown) => {
      if (error instanceof Denial) this.countAddress(request);
      throw error;
    });
    this.guard.count(actor.hash);
    if (!this.noted.has(actor.hash)) {
      this.noted.set(actor.hash, true);
      // Reading goes on when the disk is full.
      await noteUse(planning, actor).catch((error: unknown) =>
        planning.log.warn({ err: error }, 'cannot note a token’s use'),
      );
    }
    return { planning, actor, origin: this.originOf(request) };
  }

  originOf({ headers }: IncomingMessage): string {
    return this.options.publicUrl ?? `http://${headers.host}`;
  }
}

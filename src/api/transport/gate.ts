import type { IncomingMessage } from 'node:http';
import type { GraphQLFormattedError, GraphQLSchema } from 'graphql';
import { authenticate } from '../../planning/access/actor';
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
}

/** The one way in: HTTP requests, WebSocket operations and downloads are all admitted here. */
export class Gate {
  readonly guard: Guard;

  constructor(readonly options: GateOptions) {
    this.guard = new Guard(options.schema, options.planning.limits);
  }

  /** An error as the client gets it. */
  present(error: unknown): GraphQLFormattedError {
    const formatted = publicError(error, this.options.planning.log);
    this.options.metrics.errors.inc({ code: String(formatted.extensions?.code) });
    return formatted;
  }

  async admit(request: IncomingMessage, authorization: unknown): Promise<Context> {
    const { planning, administratorToken, publicUrl } = this.options;
    const actor = await authenticate(planning, administratorToken, authorization).catch((error: unknown) => {
      if (error instanceof Denial) this.guard.count(`address ${request.socket.remoteAddress}`);
      throw error;
    });
    this.guard.count(actor.hash);
    return { planning, actor, origin: publicUrl?.replace(/\/$/, '') ?? `http://${request.headers.host}` };
  }
}

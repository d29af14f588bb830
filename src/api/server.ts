import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import express, { type ErrorRequestHandler, type Express, type IRouter, type RequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import type { Planning } from '../planning/planning';
import { Denial, Refusal } from '../planning/refusal';
import type { RunWorker } from '../planning/runs/worker';
import { buildApiSchema } from './schema';
import { accounts } from './transport/accounts';
import { downloads } from './transport/downloads';
import { httpStatusOf } from './transport/errors';
import { Gate } from './transport/gate';
import { serveGraphql } from './transport/graphql-http';
import { links } from './transport/links';
import { Metrics } from './transport/metrics';
import { operations } from './transport/operations';
import type { Provider } from './transport/provider';
import { serveSockets } from './transport/sockets';

/** How long requests that are under way get to finish. */
const DRAIN_MS = 10_000;

/** The board loads nothing from elsewhere, and runs no script but its own. */
const BOARD_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'";

export interface ServerOptions {
  host: string;
  port: number;
  administratorToken: string;
  /** Without a slash at its end. */
  publicUrl?: string;
  isBehindProxy?: boolean;
  provider?: Provider;
  /** Origins whose pages may call the API from a browser. */
  corsOrigins?: string[];
  worker?: RunWorker;
  /** For a worker process: only health, readiness and metrics. */
  withoutApi?: boolean;
}

export interface RunningServer {
  port: number;
  drain(): Promise<void>;
}

export async function startServer(planning: Planning, options: ServerOptions): Promise<RunningServer> {
  const gate = new Gate({
    ...options,
    planning,
    schema: buildApiSchema(),
    metrics: new Metrics(planning, options.worker),
  });
  const app = express().disable('x-powered-by').disable('etag');
  const server = createServer(app);
  if (options.publicUrl) takeSubPath(server, new URL(options.publicUrl).pathname);
  let isDraining = false;
  app.use(
    headers(options.corsOrigins ?? []),
    operations(gate, () => isDraining),
  );
  const stopApollo = options.withoutApi ? undefined : await serveApi(app, gate, options.provider);
  app.use(() => {
    throw Refusal.of('NOT_FOUND', msg('There is nothing at this address. The API is at /graphql.'));
  }, answerError(gate));

  await once(server.listen(options.port, options.host), 'listening').catch(
    async (error: NodeJS.ErrnoException) => {
      await stopApollo?.();
      const cause =
        error.code === 'EADDRINUSE' ? msg('it is in use; choose another with --port') : error.message;
      throw InputError.of(
        msg('cannot listen on {host} port {port}: {cause}', {
          host: options.host,
          port: options.port,
          cause,
        }),
      );
    },
  );
  planning.log.debug({ routes: routesOf(app.router) }, 'listening');
  const closeSockets = options.withoutApi ? undefined : serveSockets(server, gate);
  return {
    port: (server.address() as AddressInfo).port,
    async drain() {
      isDraining = true;
      const closed = once(server.close(), 'close');
      const idle = setInterval(() => server.closeIdleConnections(), 50);
      const impatient = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await Promise.all([closed, closeSockets?.()]);
      clearInterval(idle);
      clearTimeout(impatient);
      await stopApollo?.();
    },
  };
}

async function serveApi(app: Express, gate: Gate, provider?: Provider): Promise<() => Promise<void>> {
  const { handlers, stop } = await serveGraphql(gate);
  app.get('/graphql', (request, response, next) => {
    if (request.query.query === undefined && request.headers.accept?.includes('text/html'))
      response.redirect('graphiql/');
    else next();
  });
  // Addresses are relative, so that they hold under a sub-path.
  app.get(/^\/graphiql$/, (_, response) => response.redirect('graphiql/'));
  app.all('/graphql', ...handlers);
  app.use(downloads(gate), links(gate), accounts(gate, provider));
  app.use('/graphiql', express.static(join(__dirname, 'graphiql')));
  app.use(
    express.static(join(__dirname, '../web'), {
      setHeaders: (response) => response.setHeader('Content-Security-Policy', BOARD_POLICY),
    }),
  );
  return stop;
}

/** A proxy may pass its sub-path on or take it off; both work. */
function takeSubPath(server: Server, path: string): void {
  const takeOff = (request: IncomingMessage): void => {
    if (request.url?.startsWith(`${path}/`)) request.url = request.url.slice(path.length);
  };
  if (path !== '/') server.prependListener('request', takeOff).prependListener('upgrade', takeOff);
}

function routesOf({ stack }: IRouter): string[] {
  return stack.flatMap(({ route, handle }) =>
    route ? String(route.path) : 'stack' in handle ? routesOf(handle as unknown as IRouter) : [],
  );
}

function headers(corsOrigins: string[]): RequestHandler {
  return (request, response, next) => {
    const { origin = '' } = request.headers;
    response.set({
      'X-Content-Type-Options': 'nosniff',
      'X-Frame-Options': 'DENY',
      'Referrer-Policy': 'no-referrer',
      Vary: 'Origin',
    });
    if (!corsOrigins.includes(origin) && !corsOrigins.includes('*')) return next();
    response.set({
      'Access-Control-Allow-Origin': origin,
      'Access-Control-Allow-Headers': 'authorization, content-type',
    });
    if (request.method === 'OPTIONS') response.sendStatus(204);
    else next();
  };
}

/** Whatever goes wrong, the answer is GraphQL errors in JSON. */
function answerError(gate: Gate): ErrorRequestHandler {
  return (error: Error & { status?: number }, _request, response, next) => {
    if (response.headersSent) return next(error);
    const { status = 500 } = error;
    let cause: Error = error;
    if (status === 413)
      cause = new Denial(
        'LIMIT',
        msg('The request is larger than {bodyBytes} bytes.', {
          bodyBytes: gate.options.planning.limits.bodyBytes,
        }),
      );
    else if (status < 500) cause = new GraphQLError(`The request cannot be read: ${error.message}`);
    const formatted = gate.present(cause);
    response.status(status < 500 ? status : httpStatusOf(formatted)).json({ errors: [formatted] });
  };
}

import type { Server } from 'node:http';
import {
  type DocumentNode,
  execute,
  type ExecutionArgs,
  getOperationAST,
  type GraphQLError,
  type GraphQLFormattedError,
  validate,
} from 'graphql';
import { CloseCode, type SubscribePayload } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import { LRUCache } from 'lru-cache';
import { type WebSocket, WebSocketServer } from 'ws';
import { msg } from '../../language/message';
import { type Actor, confirm } from '../../planning/access/actor';
import { Denial } from '../../planning/refusal';
import { asGraphQLError } from './errors';
import type { Gate } from './gate';
import { subscribe } from './subscribe';

/** A client that asks without reading the answers is cut off beyond this. */
const MOST_UNSENT_BYTES = 64 * 1024 * 1024;
const TRY_AGAIN_LATER = 1013;

interface Connection {
  actor: Actor;
  /** The operations that were admitted and have not had their last answer. */
  admitted: Set<string>;
  /** graphql-ws drops an operation from here as soon as its client ends it, but calls a hook later or never. */
  wanted: Record<string, unknown>;
}

function countOpen(connections: Connection[]): number {
  let open = 0;
  for (const { admitted, wanted } of connections) {
    for (const id of admitted) if (!(id in wanted)) admitted.delete(id);
    open += admitted.size;
  }
  return open;
}

/** Serves graphql-ws at /graphql. Returns the function that closes all sockets. */
export function serveSockets(server: Server, gate: Gate): () => Promise<void> {
  const { planning, schema, metrics } = gate.options;
  const { limits, log, notifications } = planning;
  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: limits.socketMessageBytes });
  const connections = new Map<WebSocket, Connection>();
  metrics.countSubscriptions = () => countOpen([...connections.values()]);
  const valid = new LRUCache<string, DocumentNode>({
    maxSize: 2_000_000,
    sizeCalculation: (_, query) => query.length + 1,
  });
  const shown = (error: unknown): GraphQLFormattedError => gate.present(error);
  const release = ({ socket }: Extra, id: string): void => void connections.get(socket)?.admitted.delete(id);

  const prepare = async (
    extra: Extra,
    authorization: unknown,
    id: string,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> => {
    const connection = connections.get(extra.socket);
    if (!connection) throw new Denial('UNAUTHENTICATED', msg('The connection has ended.'));
    const ofToken = [...connections.values()].filter(({ actor }) => actor.hash === connection.actor.hash);
    if (countOpen(ofToken) >= limits.subscriptionsPerToken) {
      throw new Denial(
        'LIMIT',
        msg('One token can have {subscriptionsPerToken} subscriptions and other operations open at once.', {
          subscriptionsPerToken: limits.subscriptionsPerToken,
        }),
      );
    }
    connection.admitted.add(id);
    // The token is looked up for each operation, since the socket may outlive it.
    const contextValue = await gate.admit(extra.request, authorization);
    const { query, operationName, variables } = payload;
    const document = valid.get(query) ?? gate.guard.parse(query);
    const errors = valid.has(query) ? [] : validate(schema, document);
    for (const error of errors) error.extensions.code = 'GRAPHQL_VALIDATION_FAILED';
    if (errors.length > 0) return errors;
    valid.set(query, document);
    gate.guard.checkCost(document, operationName, variables);
    return { schema, document, operationName, variableValues: variables, contextValue };
  };

  const disposable = useServer(
    {
      async onConnect({ extra, connectionParams, subscriptions }) {
        try {
          if (sockets.clients.size > limits.sockets)
            throw new Denial(
              'LIMIT',
              msg('The server has {sockets} sockets open.', { sockets: limits.sockets }),
            );
          const { actor } = await gate.admit(extra.request, authorizationOf(connectionParams));
          if (extra.socket.readyState === extra.socket.OPEN)
            connections.set(extra.socket, { actor, admitted: new Set(), wanted: subscriptions });
          return true;
        } catch (error) {
          const { message, extensions } = shown(error);
          extra.socket.close(
            extensions?.code === 'UNAUTHENTICATED' ? CloseCode.Forbidden : TRY_AGAIN_LATER,
            message.slice(0, 120),
          );
          return false;
        }
      },
      // What is thrown here would close the socket, so every refusal is returned.
      onSubscribe: ({ extra, connectionParams }, id, payload) =>
        prepare(extra, authorizationOf(connectionParams), id, payload).catch((error: unknown) => [
          asGraphQLError(error),
        ]),
      async execute(args) {
        const stop = metrics.operations.startTimer({
          transport: 'ws',
          type: getOperationAST(args.document, args.operationName)?.operation,
        });
        return Promise.resolve(execute(args)).finally(stop);
      },
      subscribe,
      onNext({ extra }, _id, _payload, _args, { data, errors }) {
        if (extra.socket.bufferedAmount > MOST_UNSENT_BYTES) extra.socket.terminate();
        return { data, errors: errors?.map(shown) };
      },
      onError({ extra }, id, _payload, errors) {
        release(extra, id);
        return errors.map(shown);
      },
      onComplete: ({ extra }, id) => release(extra, id),
      onClose: ({ extra }) => void connections.delete(extra.socket),
    },
    sockets,
  );

  sockets.on('connection', (socket) => {
    // ws has already closed the socket with the fitting code; graphql-ws would print a stack trace on top.
    socket.removeAllListeners('error').on('error', (error) => log.debug({ err: error }, 'a socket failed'));
  });
  const unlisten = notifications.listen('access', () => {
    for (const [socket, { actor }] of connections) {
      confirm(planning, actor).catch(
        (error: unknown) => error instanceof Denial && socket.close(CloseCode.Forbidden, error.message),
      );
    }
  });
  return async () => {
    unlisten();
    const impatient = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), 1000);
    await disposable.dispose();
    clearTimeout(impatient);
  };
}

function authorizationOf(parameters: Record<string, unknown> | undefined): unknown {
  return parameters?.authorization ?? parameters?.Authorization;
}

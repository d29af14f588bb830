import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import { GraphQLError, OperationTypeNode } from 'graphql';
import type { Context } from '../context';
import type { Gate } from './gate';
import { LargeSchools } from './large-schools';
import { readBody } from './uploads';
import * as disabled from '@apollo/server/plugin/disabled';

export async function startApollo(gate: Gate): Promise<ApolloServer<Context>> {
  const { planning, schema, metrics } = gate.options;
  const guarding: ApolloServerPlugin<Context> = {
    requestDidStart() {
      const stopTimer = metrics.operations.startTimer({ transport: 'http' });
      return Promise.resolve({
        didResolveOperation({ document, request, operation }): Promise<void> {
          // Apollo would run its resolver without an event, and without the check of rights that comes first.
          if (operation?.operation === OperationTypeNode.SUBSCRIPTION)
            return Promise.reject(
              new GraphQLError('A subscription needs a WebSocket.', {
                extensions: { code: 'BAD_REQUEST', http: { status: 400 } },
              }),
            );
          try {
            return Promise.resolve(gate.guard.checkCost(document, request.operationName, request.variables));
          } catch (error) {
            return Promise.reject(
              new GraphQLError('', { originalError: error as Error, extensions: { http: { status: 400 } } }),
            );
          }
        },
        willSendResponse: ({ operation }) =>
          Promise.resolve(void stopTimer({ type: operation?.operation ?? 'invalid' })),
      });
    },
  };
  const apollo = new ApolloServer<Context>({
    schema,
    logger: planning.log,
    introspection: true,
    // No other site's form can send this header.
    csrfPrevention: { requestHeaders: ['authorization'] },
    persistedQueries: false,
    stopOnTerminationSignals: false,
    includeStacktraceInErrorResponses: false,
    formatError: (_, error) => gate.present(error),
    plugins: [
      guarding,
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

export async function serveGraphql(
  gate: Gate,
): Promise<{ handlers: RequestHandler[]; stop: () => Promise<void> }> {
  const { planning } = gate.options;
  const apollo = await startApollo(gate);
  const largeSchools = new LargeSchools(planning);
  // The token is checked before the body is read, and the query's size before Apollo validates it.
  const admit: RequestHandler = async (request, response, next) => {
    response.locals.context = await gate.admit(request, request.headers.authorization);
    next();
  };
  const measure: RequestHandler = (request, _, next) => {
    const body = (request.body ??= {}) as { query?: unknown };
    for (const query of [body.query, request.query.query])
      if (typeof query === 'string') gate.guard.parse(query);
    next();
  };
  const run = expressMiddleware(apollo, {
    context: ({ res }) => Promise.resolve(res.locals.context as Context),
  });
  return {
    handlers: [admit, readBody(planning.limits.bodyBytes), measure, largeSchools.answer, run],
    stop: async () => void (await Promise.all([apollo.stop(), largeSchools.close()])),
  };
}

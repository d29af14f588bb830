import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { isConnectionError } from '../../store/database';
import type { Log } from '../../store/log';
import { Denial, Refusal } from '../../planning/refusal';

const HTTP_STATUS: Partial<Record<string, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  RATE_LIMITED: 429,
  UNAVAILABLE: 503,
  INTERNAL_SERVER_ERROR: 500,
};

/** What a client may know of an error. What was not expected is logged, and not shown. */
export function publicError(error: unknown, log: Log): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  const {
    locations,
    path,
    message = '',
    extensions,
  } = error instanceof GraphQLError ? error.toJSON() : ({} as Partial<GraphQLFormattedError>);
  const shown = (code: unknown, text: string, german?: string): GraphQLFormattedError => ({
    message: text.slice(0, 2000),
    locations,
    path,
    extensions: { code, german: german?.slice(0, 2000) },
  });
  if (cause instanceof Denial) return shown(cause.code, cause.message);
  if (cause instanceof Refusal)
    return shown(
      cause.reasons[0].code,
      cause.message,
      cause.reasons.map(({ message }) => message[1]).join('\n'),
    );
  if (cause instanceof GraphQLError && path === undefined)
    return shown(extensions?.code ?? 'BAD_REQUEST', message);
  if (isConnectionError(cause))
    return shown('UNAVAILABLE', 'The database is not available. Try again, with the same idempotency key.');
  log.error({ err: cause }, 'a request failed');
  return shown('INTERNAL_SERVER_ERROR', 'The server failed; its log has the details.');
}

export function httpStatusOf({ extensions }: GraphQLFormattedError): number {
  return HTTP_STATUS[String(extensions?.code)] ?? 400;
}

export function asGraphQLError(error: unknown): GraphQLError {
  return error instanceof GraphQLError ? error : new GraphQLError('', { originalError: error as Error });
}

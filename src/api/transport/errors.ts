import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { recordOf } from '../../common/collections';
import { LANGUAGES } from '../../language/languages';
import { joined, msg, type Words } from '../../language/message';
import { say } from '../../language/say';
import { isDiskFull, isPassing } from '../../store/failures';
import { isNearlyFull } from '../../store/health';
import type { Planning } from '../../planning/planning';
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
export function publicError(error: unknown, { log, dataFolder }: Planning): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  const {
    locations,
    path,
    message = '',
    extensions,
  } = error instanceof GraphQLError ? error.toJSON() : ({} as Partial<GraphQLFormattedError>);
  const shown = (code: unknown, words: Words): GraphQLFormattedError => {
    const translations = recordOf(LANGUAGES, (language) => say(words, language).slice(0, 2000));
    const isTranslated = typeof words !== 'string';
    return {
      message: translations.en,
      locations,
      path,
      extensions: { code, ...(isTranslated && { german: translations.de, translations }) },
    };
  };
  if (cause instanceof Denial) return shown(cause.code, cause.reason);
  if (cause instanceof Refusal)
    return shown(
      cause.reasons[0].code,
      joined(
        cause.reasons.map((reason) => reason.message),
        '\n',
      ),
    );
  if (cause instanceof GraphQLError && path === undefined)
    return shown(extensions?.code ?? 'BAD_REQUEST', message);
  // A database that has run out of space may stop altogether, without saying why.
  if (isDiskFull(cause) || (isPassing(cause) && isNearlyFull(dataFolder?.path)))
    return shown(
      'UNAVAILABLE',
      msg('The server’s disk is full, so nothing can be stored. Tell the administrator.'),
    );
  if (isPassing(cause))
    return shown(
      'UNAVAILABLE',
      msg('The database is not available. Try again, with the same idempotency key.'),
    );
  log.error({ err: cause }, 'a request failed');
  return shown('INTERNAL_SERVER_ERROR', msg('The server failed; its log has the details.'));
}

export function httpStatusOf({ extensions }: GraphQLFormattedError): number {
  return HTTP_STATUS[String(extensions?.code)] ?? 400;
}

export function asGraphQLError(error: unknown): GraphQLError {
  return error instanceof GraphQLError ? error : new GraphQLError('', { originalError: error as Error });
}

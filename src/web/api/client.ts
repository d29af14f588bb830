import {
  Client,
  type CombinedError,
  fetchExchange,
  mapExchange,
  subscriptionExchange,
  type TypedDocumentNode,
} from 'urql';
import { language, languageCode, t } from '../language';
import type { Translations } from '../../language/message';
import { HOME, openSocket, signIn, token, wasRefused } from './connection';
import type { ErrorsFragment, Language } from './generated';

export type UserError = ErrorsFragment;
const ATTEMPTS = 4;

/** Nothing is cached: the school's change log says when to read again. */
export function clientFor(secret: string): Client {
  const socket = openSocket(secret);
  const onError = ({ graphQLErrors }: CombinedError): void => {
    if (token.value !== secret || graphQLErrors.at(0)?.extensions.code !== 'UNAUTHENTICATED') return;
    signIn(null);
    wasRefused.set(true);
    // It rejects if the socket was refused while it was connecting.
    Promise.resolve(socket.dispose()).catch(() => undefined);
  };
  return new Client({
    url: `${HOME}graphql`,
    preferGetMethod: false,
    fetchOptions: { headers: { authorization: `Bearer ${secret}` } },
    exchanges: [
      mapExchange({ onError }),
      fetchExchange,
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({
            unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink),
          }),
        }),
      }),
    ],
  });
}

export function describeError({ graphQLErrors, networkError }: CombinedError): string {
  if (!networkError && graphQLErrors.length > 0) {
    const [{ message, extensions }] = graphQLErrors;
    return (extensions.translations as Translations | undefined)?.[languageCode] ?? message;
  }
  return t('The server cannot be reached. Check your connection, and try again.');
}

export function randomKey(): string {
  // randomUUID is missing on a page without HTTPS.
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

export type Payload<Data extends { result: object }> = Partial<Data['result']> & { userErrors: UserError[] };

/** Runs a mutation whose payload is called `result`. Every failure comes back among its `userErrors`. */
export async function mutate<
  Data extends { result: { userErrors: UserError[] } },
  Variables extends { language: Language },
>(
  client: Client,
  document: TypedDocumentNode<Data, Variables>,
  given: NoInfer<Omit<Variables, 'language'>>,
): Promise<Payload<Data>> {
  const variables = { ...given, language } as Variables;
  for (let attempt = 1; ; attempt++) {
    const { data, error } = await client.mutation(document, variables);
    if (!error) return (data as Data).result;
    // With an idempotency key, a request whose answer was lost can safely be sent again.
    if (!error.networkError || !('once' in variables) || attempt === ATTEMPTS)
      return {
        userErrors: [{ code: 'LIMIT', message: describeError(error), field: 'request' }],
      } as Payload<Data>;
    await new Promise((resolve) => setTimeout(resolve, 400 * attempt));
  }
}

import {
  type AnyVariables,
  Client,
  type CombinedError,
  fetchExchange,
  mapExchange,
  subscriptionExchange,
  type TypedDocumentNode,
} from 'urql';
import { t } from '../language';
import { openSocket, signIn, token, wasRefused } from './connection';
import type { ErrorsFragment } from './generated';

export type UserError = ErrorsFragment;
const ATTEMPTS = 4;

/** Nothing is cached: the school's change log says when to read again. */
export function clientFor(secret: string): Client {
  const socket = openSocket(secret);
  const onError = ({ graphQLErrors }: CombinedError): void => {
    if (token.value !== secret || graphQLErrors.at(0)?.extensions.code !== 'UNAUTHENTICATED') return;
    signIn(null);
    wasRefused.set(true);
    void socket.dispose();
  };
  return new Client({
    url: '/graphql',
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
  if (!networkError && graphQLErrors.length > 0) return graphQLErrors[0].message;
  return t(
    'The server cannot be reached. Check your connection, and try again.',
    'Der Server ist nicht erreichbar. Prüfen Sie die Verbindung, und versuchen Sie es erneut.',
  );
}

export function randomKey(): string {
  // randomUUID is missing on a page without HTTPS.
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

export type Payload<Data extends { result: object }> = Partial<Data['result']> & { userErrors: UserError[] };

/** Runs a mutation whose payload is called `result`. Every failure comes back among its `userErrors`. */
export async function mutate<
  Data extends { result: { userErrors: UserError[] } },
  Variables extends AnyVariables,
>(
  client: Client,
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Payload<Data>> {
  for (let attempt = 1; ; attempt++) {
    const { data, error } = await client.mutation(document, variables);
    if (!error) return (data as Data).result;
    // With an idempotency key, a request whose answer was lost can safely be sent again.
    if (!error.networkError || !variables || !('once' in variables) || attempt === ATTEMPTS)
      return {
        userErrors: [{ code: 'LIMIT', message: describeError(error), field: 'request' }],
      };
    await new Promise((resolve) => setTimeout(resolve, 400 * attempt));
  }
}

const GERMAN_CAUSES: Partial<Record<UserError['code'], string>> = {
  INVALID: 'Ungültige Eingabe',
  UNSUPPORTED: 'Nicht unterstützt',
  NOT_FOUND: 'Nicht gefunden',
  DUPLICATE: 'Schon vergeben',
  CONFLICT: 'Inzwischen geändert',
  IN_USE: 'Wird noch verwendet',
  PINNED: 'Ist fixiert',
  BREAKS_RULES: 'Verletzt eine Regel',
};

/** The server words its refusals in English, so a German reader gets their kind first. */
export function describeRefusal({ code, message }: UserError): string {
  const plain = message.replace(/^edits\[\d+\]\.\w+\.(input\.)?/, '');
  return t(plain, [GERMAN_CAUSES[code], plain].filter(Boolean).join(' – '));
}

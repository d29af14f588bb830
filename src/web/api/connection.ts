import { type Client as Socket, createClient } from 'graphql-ws';
import { Observable } from '../observable';

/** The board's own address, which may have a sub-path. */
export const HOME = new URL('.', location.href).href;
const TOKEN_KEY = `stecktafel-token${new URL(HOME).pathname.slice(0, -1)}`;
const PING_MS = 5000;

export const token = new Observable(localStorage.getItem(TOKEN_KEY));
/** Whether the server has refused the last token. */
export const wasRefused = new Observable(false);
export const isOffline = new Observable(false);

export function signIn(secret: string | null): void {
  if (secret === null) localStorage.removeItem(TOKEN_KEY);
  else localStorage.setItem(TOKEN_KEY, secret);
  wasRefused.set(false);
  token.set(secret);
}

/** A socket that never gives up, and notices a network that has gone silent. */
export function openSocket(secret: string): Socket {
  let silence: number | undefined;
  const socket = createClient({
    url: `${HOME.replace('http', 'ws')}graphql`,
    connectionParams: { authorization: `Bearer ${secret}` },
    keepAlive: PING_MS,
    connectionAckWaitTimeout: 4 * PING_MS,
    lazyCloseTimeout: 10_000,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: (retries) =>
      new Promise((resolve) =>
        setTimeout(resolve, Math.min(4000, 250 * 2 ** retries) * (0.5 + Math.random())),
      ),
    on: {
      connected: () => isOffline.set(false),
      closed: (event) => {
        clearTimeout(silence);
        if (token.value === secret) isOffline.set((event as CloseEvent).code !== 1000);
      },
      ping: (received) =>
        void (received || (silence = window.setTimeout(() => socket.terminate(), 2 * PING_MS))),
      pong: () => clearTimeout(silence),
    },
  });
  return socket;
}

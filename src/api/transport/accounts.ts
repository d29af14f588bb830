import { parseCookie } from 'cookie';
import { Router } from 'express';
import { linkForAccount } from '../../planning/access/sign-in';
import type { Gate } from './gate';
import { Flow, type Provider, SignInFailure } from './provider';

const COOKIE = 'stecktafel-sign-in';
const COOKIE_MS = 15 * 60_000;

/** Sign-in with the school's accounts. It ends on the board, with a link's token or the reason for a failure. */
export function accounts(gate: Gate, provider?: Provider): Router {
  const { planning } = gate.options;
  const router = Router().get(
    '/sign-in/options',
    (_, response) => void response.json({ accounts: provider !== undefined }),
  );
  if (!provider) return router;
  const flow = new Flow(provider);
  const { home } = provider;
  const { pathname, protocol } = new URL('sign-in', home);
  const cookie = { httpOnly: true, sameSite: 'lax', secure: protocol === 'https:', path: pathname } as const;
  const failure = (reason: string, error: unknown): string => {
    // The error's cause can hold the provider's tokens.
    const { message, error: code } = error as Error & { error?: string };
    planning.log.warn({ reason: message, code }, 'a sign-in failed');
    return `${home}#failure=${reason}`;
  };
  return router
    .get('/sign-in', async (request, response) => {
      gate.countAddress(request);
      try {
        const { url, checks } = await flow.begin('again' in request.query);
        response.cookie(COOKIE, checks, { ...cookie, maxAge: COOKIE_MS }).redirect(url.href);
      } catch (error) {
        response.redirect(failure('unreachable', error));
      }
    })
    .get('/sign-in/callback', async (request, response) => {
      gate.countAddress(request);
      response.clearCookie(COOKIE, cookie).set('Cache-Control', 'no-store');
      try {
        const account = await flow.finish(request.url, parseCookie(request.headers.cookie ?? '')[COOKIE]);
        const { secret, hasRole } = await linkForAccount(planning, account);
        if (!hasRole)
          planning.log.warn(
            { groups: account.groups },
            'an account has signed in, but none of its groups has a role',
          );
        response.redirect(`${home}#token=${secret}`);
      } catch (error) {
        response.redirect(failure(error instanceof SignInFailure ? error.reason : 'refused', error));
      }
    })
    .get('/sign-out', async (request, response) => {
      gate.countAddress(request);
      response.redirect(await flow.signOutAddress().then(String, (error) => failure('unreachable', error)));
    });
}

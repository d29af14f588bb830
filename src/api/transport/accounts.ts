import { parseCookie } from 'cookie';
import { type Request, Router } from 'express';
import { type Account, linkForAccount } from '../../planning/access/sign-in';
import type { Gate } from './gate';
import type * as OpenId from 'openid-client' with { 'resolution-mode': 'import' };

/** The school's OpenID Connect provider. */
export interface Provider {
  issuer: URL;
  clientId: string;
  /** Absent for a public client. */
  clientSecret?: string;
  /** The board's public address, with a slash at its end. */
  home: string;
  /** By default "openid profile", and "groups" if the provider knows it. */
  scope?: string;
  /** Dots lead into a nested claim, as in "realm_access.roles". */
  groupsClaim: string;
  administratorGroup?: string;
}

const COOKIE = 'stecktafel-sign-in';
const COOKIE_MS = 15 * 60_000;

/** The authorisation code flow with PKCE. It ends on the board, with a link's token or the reason for a failure. */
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
  const failure = (reason: 'unreachable' | 'refused', error: unknown): string => {
    // The error's cause can hold the provider's tokens.
    const { message, error: code } = error as Error & { error?: string };
    planning.log.warn({ reason: message, code }, 'a sign-in failed');
    return `${home}#failure=${reason}`;
  };
  return router
    .get('/sign-in', async (request, response) => {
      gate.countAddress(request);
      try {
        const { url, checks } = await flow.begin();
        response.cookie(COOKIE, checks, { ...cookie, maxAge: COOKIE_MS }).redirect(url.href);
      } catch (error) {
        response.redirect(failure('unreachable', error));
      }
    })
    .get('/sign-in/callback', async (request, response) => {
      gate.countAddress(request);
      response.clearCookie(COOKIE, cookie).set('Cache-Control', 'no-store');
      try {
        response.redirect(`${home}#token=${await linkForAccount(planning, await flow.finish(request))}`);
      } catch (error) {
        response.redirect(failure('refused', error));
      }
    });
}

class Flow {
  private readonly callback: URL;
  private known: { client: typeof OpenId; configuration: OpenId.Configuration } | undefined;

  constructor(private readonly provider: Provider) {
    this.callback = new URL('sign-in/callback', provider.home);
  }

  /** `checks` stay with the browser, so that any server can finish what another has begun. */
  async begin(): Promise<{ url: URL; checks: string }> {
    const { client, configuration } = await this.discover();
    const verifier = client.randomPKCECodeVerifier();
    const state = client.randomState();
    const nonce = client.randomNonce();
    const hasGroups = configuration.serverMetadata().scopes_supported?.includes('groups');
    const url = client.buildAuthorizationUrl(configuration, {
      redirect_uri: this.callback.href,
      scope: this.provider.scope ?? `openid profile${hasGroups ? ' groups' : ''}`,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
    return { url, checks: [verifier, state, nonce].join('.') };
  }

  async finish({ headers, url }: Request): Promise<Account> {
    const { client, configuration } = await this.discover();
    const checks = parseCookie(headers.cookie ?? '')[COOKIE]?.split('.');
    if (checks?.length !== 3 || checks.includes(''))
      throw new Error('this browser has not begun a sign-in, or has taken too long');
    const [pkceCodeVerifier, expectedState, expectedNonce] = checks;
    const answered = new URL(new URL(url, this.callback).search, this.callback);
    const tokens = await client.authorizationCodeGrant(configuration, answered, {
      pkceCodeVerifier,
      expectedState,
      expectedNonce,
    });
    // With a nonce expected, there is an ID token.
    const identity = tokens.claims() as OpenId.IDToken;
    const more = configuration.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(configuration, tokens.access_token, identity.sub)
      : {};
    const claims: Record<string, unknown> = { ...more, ...identity };
    const groups = groupsIn(claims, this.provider.groupsClaim);
    return {
      issuer: identity.iss,
      subject: identity.sub,
      name: [claims.name, claims.preferred_username].find((name) => typeof name === 'string') ?? '',
      groups,
      isAdministrator: groups.some((group) => group === this.provider.administratorGroup),
    };
  }

  /** Asked at the first sign-in, so that a provider which is away does not keep the server from starting. */
  private async discover(): Promise<NonNullable<Flow['known']>> {
    if (this.known) return this.known;
    const client = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.provider;
    const configuration = await client.discovery(
      issuer,
      clientId,
      undefined,
      clientSecret === undefined ? client.None() : client.ClientSecretBasic(clientSecret),
      { timeout: 10, execute: issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [] },
    );
    return (this.known = { client, configuration });
  }
}

/** Providers give a list of names, one name, or a list or map of objects that have one. */
function groupsIn(claims: Record<string, unknown>, path: string): string[] {
  const claim =
    claims[path] ??
    path.split('.').reduce<unknown>((outer, step) => (outer as typeof claims | undefined)?.[step], claims);
  const entries: unknown[] = typeof claim === 'object' && claim !== null ? Object.values(claim) : [claim];
  return entries
    .map((entry) => (typeof entry === 'object' ? (entry as { name?: unknown } | null)?.name : entry))
    .filter((name) => typeof name === 'string');
}

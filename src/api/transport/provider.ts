import type * as OpenId from 'openid-client' with { 'resolution-mode': 'import' };
import type { Account } from '../../planning/access/sign-in';

/** The school's OpenID Connect provider. */
export interface Provider {
  issuer: URL;
  clientId: string;
  /** Absent for a public client. */
  clientSecret?: string;
  /** The board's public address, with a slash at its end. */
  home: string;
  /** By default "openid profile", and the provider's scope for groups if it has one. */
  scope?: string;
  /** Dots lead into a nested claim, as in "realm_access.roles". */
  groupsClaim?: string;
  administratorGroup?: string;
  /** Google signs anyone in, and tells no groups. Only this domain's accounts are let in, and it counts as their group. */
  domain?: string;
}

/** The usual name of the scope and the claim for groups, and IServ's. */
const GROUPS = ['groups', 'iserv:groups'];

type Claims = Record<string, unknown>;

/** A refusal whose reason the person signing in can be told. */
export class SignInFailure extends Error {
  constructor(
    readonly reason: 'domain' | 'groups',
    message: string,
  ) {
    super(message);
  }
}

interface Discovered {
  client: typeof OpenId;
  /** One for each way to send the client's secret, the provider's preferred one first. */
  configurations: OpenId.Configuration[];
}

/** The authorisation code flow with PKCE. */
export class Flow {
  private readonly callback: URL;
  private known: Discovered | undefined;

  constructor(private readonly provider: Provider) {
    this.callback = new URL('sign-in/callback', provider.home);
  }

  /** `checks` stay with the browser, so that any server can finish what another has begun. */
  async begin(asksAgain: boolean): Promise<{ url: URL; checks: string }> {
    const {
      client,
      configurations: [configuration],
    } = await this.discover();
    const { scope, domain } = this.provider;
    const verifier = client.randomPKCECodeVerifier();
    const state = client.randomState();
    const nonce = client.randomNonce();
    const groups = GROUPS.find((name) => configuration.serverMetadata().scopes_supported?.includes(name));
    const url = client.buildAuthorizationUrl(configuration, {
      redirect_uri: this.callback.href,
      scope: scope ?? ['openid profile', groups, domain && 'email'].filter(Boolean).join(' '),
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
      ...(domain && { hd: domain }),
      // Google has no prompt for the password.
      ...(asksAgain && { prompt: domain ? 'select_account' : 'login' }),
    });
    return { url, checks: [verifier, state, nonce].join('.') };
  }

  /** `url` is the address that the provider has sent the browser to. */
  async finish(url: string, given: string | undefined): Promise<Account> {
    const checks = given?.split('.');
    if (checks?.length !== 3 || checks.includes(''))
      throw new Error('this browser has not begun a sign-in, or has taken too long');
    const [pkceCodeVerifier, expectedState, expectedNonce] = checks;
    const answered = new URL(new URL(url, this.callback).search, this.callback);
    const {
      client,
      configurations: [first, second],
    } = await this.discover();
    const exchange = (
      configuration: OpenId.Configuration,
    ): ReturnType<typeof client.authorizationCodeGrant> =>
      client.authorizationCodeGrant(configuration, answered, {
        pkceCodeVerifier,
        expectedState,
        expectedNonce,
      });
    const tokens = await exchange(first).catch((error: { status?: number; error?: string }) => {
      // The metadata tell what the provider can do, but not which way this client is registered for.
      if (!second || (error.status !== 401 && error.error !== 'invalid_client')) throw error as Error;
      return exchange(second);
    });
    // With a nonce expected, there is an ID token.
    const identity = tokens.claims() as OpenId.IDToken;
    const more = first.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(first, tokens.access_token, identity.sub)
      : {};
    const claims: Claims = { ...more, ...identity };
    const groups = groupsIn(claims, this.provider);
    return {
      issuer: identity.iss,
      subject: identity.sub,
      name: [claims.name, claims.preferred_username].find((name) => typeof name === 'string') ?? '',
      groups,
      isAdministrator: groups.some((group) => group === this.provider.administratorGroup),
    };
  }

  /** Where the provider ends its own session, or else its own address. */
  async signOutAddress(): Promise<URL> {
    const {
      client,
      configurations: [configuration],
    } = await this.discover();
    return configuration.serverMetadata().end_session_endpoint
      ? client.buildEndSessionUrl(configuration)
      : this.provider.issuer;
  }

  /** Asked at the first sign-in, so that a provider which is away does not keep the server from starting. */
  private async discover(): Promise<Discovered> {
    if (this.known) return this.known;
    const client = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.provider;
    const options = {
      timeout: 10,
      execute: issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [],
    };
    const discover = (way: OpenId.ClientAuth): Promise<OpenId.Configuration> =>
      client.discovery(issuer, clientId, undefined, way, options);
    const open = await discover(client.None());
    if (clientSecret === undefined) return (this.known = { client, configurations: [open] });
    const ways = [client.ClientSecretBasic(clientSecret), client.ClientSecretPost(clientSecret)];
    const preferred = open
      .serverMetadata()
      .token_endpoint_auth_methods_supported?.find((name) => /^client_secret_(basic|post)$/.test(name));
    if (preferred === 'client_secret_post') ways.reverse();
    return (this.known = { client, configurations: await Promise.all(ways.map(discover)) });
  }
}

function groupsIn(claims: Claims, { groupsClaim, domain }: Provider): string[] {
  if (domain && claims.hd !== domain)
    throw new SignInFailure('domain', `the account is not of the domain ${domain}`);
  const path = groupsClaim ?? GROUPS.find((name) => name in claims) ?? GROUPS[0];
  // Entra then leaves all groups out. Going on would take the person's roles away.
  if (path === 'groups' && (claims.hasgroups || (claims._claim_names as Claims | undefined)?.groups))
    throw new SignInFailure(
      'groups',
      'the account has over 200 groups; let the provider send only those assigned to this application',
    );
  const claim =
    claims[path] ??
    path.split('.').reduce<unknown>((outer, step) => (outer as Claims | undefined)?.[step], claims);
  const entries: unknown[] = typeof claim === 'object' && claim !== null ? Object.values(claim) : [claim];
  return [...entries.flatMap(identifiersOf), ...(domain ? [domain] : [])];
}

/** Anyone who may found a group can give it another's display name, so that counts only where there is nothing else. */
function identifiersOf(entry: unknown): string[] {
  // Keycloak's path of a group at the top is its name.
  if (typeof entry === 'string') return /^\/[^/]+$/.test(entry) ? [entry, entry.slice(1)] : [entry];
  const { id, act, name } = (entry ?? {}) as Claims;
  return ((id ?? act) === undefined ? [name] : [id, act]).filter((own) => typeof own === 'string');
}

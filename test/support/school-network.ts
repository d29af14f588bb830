import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Process, scratch, until } from './processes';

/** nginx on loopback, with the configuration that the manual gives and a certificate of its own. */
export async function startProxy(port: number, origin: string): Promise<void> {
  const folder = scratch();
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1 -keyout key.pem -out certificate.pem';
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
  const site = readFileSync('deploy/nginx.conf', 'utf8')
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('http://127.0.0.1:4000', origin)
    .replaceAll('/etc/ssl/school', folder);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder};`,
  );
  const main = `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${paths.join(' ')}\n${site} }`;
  writeFileSync(join(folder, 'nginx.conf'), main);
  const nginx = new Process([join(folder, 'nginx.conf'), '-e', 'stderr'], {}, '-c', '/usr/sbin/nginx');
  await until(async () => {
    if (nginx.child.exitCode !== null) throw new Error(nginx.stderr);
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect').then(
      () => socket.destroy(),
      () => undefined,
    );
  });
}

export interface Behaviour {
  /** By scope. */
  claims: Record<string, string[]>;
  /** The ways to send the client's secret that the metadata list, and the only one that is taken. */
  advertised?: ('client_secret_basic' | 'client_secret_post')[];
  secretIn?: 'header' | 'form';
  /** Where the claims beyond `sub` are. */
  claimsIn?: 'id_token' | 'userinfo';
  endsSessions?: boolean;
}

const PLAIN: Behaviour = { claims: { profile: ['name'], groups: ['groups'] } };

/** An identity provider on loopback that insists on PKCE. It signs in whoever `accounts` has, without a password. */
export async function startProvider(
  port: number,
  callback: string,
  accounts: Record<string, object>,
  { claims, advertised, secretIn, claimsIn, endsSessions = true } = PLAIN,
): Promise<Server> {
  const { default: Provider, interactionPolicy } = await import('oidc-provider');
  const { Prompt, base } = interactionPolicy;
  const policy = base();
  policy.add(new Prompt({ name: 'select_account', requestable: true }), 0);
  const provider = new Provider(`http://127.0.0.1:${port}`, {
    clients: [
      {
        client_id: 'stecktafel',
        client_secret: 'test-client-secret',
        redirect_uris: [callback],
        token_endpoint_auth_method: advertised?.[0] ?? 'client_secret_basic',
      },
    ],
    claims: { openid: ['sub'], ...claims },
    ...(advertised && { clientAuthMethods: advertised }),
    conformIdTokenClaims: claimsIn !== 'id_token',
    ttl: { Interaction: 600, Grant: 600, Session: 600, AccessToken: 600, IdToken: 600 },
    interactions: { policy },
    pkce: { required: () => true },
    // Its own pages load a font from elsewhere.
    features: {
      devInteractions: { enabled: false },
      rpInitiatedLogout: {
        enabled: endsSessions,
        logoutSource: (context, form) =>
          void (context.body = `${form}<button form="op.logoutForm" name="logout" value="yes">End the session</button>`),
        postLogoutSuccessSource: (context) => void (context.body = 'Signed out'),
      },
    },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: (use) => ({ sub, ...((claimsIn ?? use) === use && accounts[sub]) }),
    }),
  });
  const handle = provider.callback();
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
    if (pathname === '/token' && secretIn === (request.headers.authorization ? 'form' : 'header'))
      return response
        .writeHead(401, { 'content-type': 'application/json' })
        .end('{"error":"invalid_client"}');
    if (!pathname.startsWith('/interaction/')) return handle(request, response);
    const accountId = searchParams.get('account');
    if (accountId === null)
      return response
        .setHeader('content-type', 'text/html')
        .end('<form><input name="account" aria-label="Account"></form>');
    if (!(accountId in accounts))
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: 'stecktafel' });
    grant.addOIDCScope(['openid', ...Object.keys(claims)].join(' '));
    await provider.interactionFinished(request, response, {
      login: { accountId },
      select_account: {},
      consent: { grantId: await grant.save() },
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

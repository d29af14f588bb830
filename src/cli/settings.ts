import { msg } from '../language/message';
import { InputError } from '../school/input-error';
import type { ServerOptions } from '../api/server';
import type { Provider } from '../api/transport/provider';

type Settings = Pick<ServerOptions, 'publicUrl' | 'corsOrigins' | 'isBehindProxy' | 'provider'>;

/** How a server is reached, and how people sign in. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const publicUrl = addressIn(environment, 'STECKTAFEL_PUBLIC_URL')?.href.replace(/\/$/, '');
  return {
    publicUrl,
    corsOrigins: environment.STECKTAFEL_CORS_ORIGINS?.split(/[\s,]+/),
    isBehindProxy: environment.STECKTAFEL_TRUST_PROXY === '1',
    provider: providerIn(environment),
  };
}

function addressIn(environment: NodeJS.ProcessEnv, field: string): URL | undefined {
  const text = environment[field];
  if (!text) return undefined;
  if (!/^https?:\/\/[^?#]+$/.test(text) || !URL.canParse(text))
    throw InputError.of(msg('must be an address that begins with https://, not "{text}"', { text }), {
      field,
    });
  return new URL(text);
}

function providerIn(environment: NodeJS.ProcessEnv): Provider | undefined {
  const issuer = addressIn(environment, 'STECKTAFEL_OIDC_ISSUER');
  if (!issuer) return undefined;
  if (issuer.protocol !== 'https:' && !['127.0.0.1', 'localhost', '[::1]'].includes(issuer.hostname))
    throw InputError.of(
      msg('must be an address that begins with https://, not "{text}"', { text: issuer.href }),
      {
        field: 'STECKTAFEL_OIDC_ISSUER',
      },
    );
  if (/^\/(common|organizations|consumers)(\/|$)/.test(issuer.pathname))
    throw InputError.of(msg('would let in the accounts of any organisation; put your tenant’s id into it'), {
      field: 'STECKTAFEL_OIDC_ISSUER',
    });
  const required = (field: string): string => {
    const value = environment[field];
    if (!value) throw InputError.of(msg('is needed for sign-in with the school’s accounts'), { field });
    return value;
  };
  return {
    issuer,
    clientId: required('STECKTAFEL_OIDC_CLIENT_ID'),
    clientSecret: environment.STECKTAFEL_OIDC_CLIENT_SECRET || undefined,
    home: required('STECKTAFEL_PUBLIC_URL').replace(/\/?$/, '/'),
    scope: environment.STECKTAFEL_OIDC_SCOPE || undefined,
    groupsClaim: environment.STECKTAFEL_OIDC_GROUPS_CLAIM || undefined,
    domain:
      issuer.hostname === 'accounts.google.com'
        ? required('STECKTAFEL_OIDC_DOMAIN')
        : environment.STECKTAFEL_OIDC_DOMAIN || undefined,
    administratorGroup: environment.STECKTAFEL_OIDC_ADMIN_GROUP || undefined,
  };
}

export const layoutNames = ['flat', 'nested', 'grouped', 'opaque'] as const;
export const logLevels = ['silent', 'error', 'info', 'debug'] as const;
export type LogLevel = (typeof logLevels)[number];

/** How long requests in flight get to finish at shutdown, in milliseconds. Supervisors commonly kill after 30 seconds. */
export const shutdownGrace = 20_000;

export interface Options {
  /** A SQLite file, or a `mongodb://` URI. */
  store: string;
  /** The shape of URIs; `flat` by default. */
  layout?: (typeof layoutNames)[number];
  /** The root as users reach it, when that differs from what the server sees. */
  publicUrl?: string;
  /** The other origins whose pages may use the API. */
  origins?: readonly string[];
  /** The names, addresses and subnets that webhooks may call although they are not public. */
  webhookHosts?: readonly string[];
  /** For the user `admin`, whom an empty store gets. Without it a password is made up. */
  adminPassword?: string;
  /** How much goes to standard error; `error` by default. */
  logLevel?: LogLevel;
  /** False turns passwords off, which needs `oidcIssuer`. */
  passwords?: boolean;
  /** The OpenID Connect provider's issuer URL. It turns single sign-on on. */
  oidcIssuer?: string;
  oidcClientId?: string;
  /** By default `RECENSION_OIDC_CLIENT_SECRET` from the environment. */
  oidcClientSecret?: string;
  /** Who may come in: `anyone`, `group:NAME`, `domain:NAME` or `subject:ID`. Nobody by default. */
  oidcJoin?: readonly string[];
  /** The groups whose members are administrators. */
  oidcAdminGroups?: readonly string[];
  /** The roles that groups give, each as `GROUP=SCHEMA/ROLE`. */
  oidcRoles?: readonly string[];
  /** The claim that lists a person's groups; `groups` by default. */
  oidcGroupsClaim?: string;
  /** The scopes to ask for; by default `profile`, `email` and, if the provider has it, `groups`. */
  oidcScopes?: readonly string[];
  /** The audiences, beside the root's URL, for which the provider's access tokens are accepted. */
  oidcAudiences?: readonly string[];
}

function plainHttpUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname ? url : undefined;
}

/** Validates a public URL, and returns it without its trailing slash. */
export function checkedPublicUrl(text: string): string {
  const url = plainHttpUrl(text);
  if (url) return url.href.replace(/\/$/, '');
  throw new Error('The public URL must start with http:// or https://, and have no user, query or fragment.');
}

/** Validates an origin, and returns it as a browser would send it in `Origin`. */
export function checkedOrigin(text: string): string {
  const url = plainHttpUrl(text);
  if (url?.pathname === '/' && !url.host.includes('*')) return url.origin;
  throw new Error('An origin is a scheme, a host and perhaps a port, such as https://app.example.');
}

import type { GroupRole, JoinRule, SignInPolicy } from '../model/people/sign-in-policy.ts';
import type { Options } from '../options.ts';

function checkedIssuer(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isLoopback = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url?.hostname ?? '');
  const isSafe = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback);
  // Given the address of the metadata, openid-client would not check the issuer in it.
  if (isSafe && url.href === url.origin + url.pathname && !/\s|\/\.well-known\//.test(text)) return text;
  throw new Error(
    'The OIDC issuer must start with https://, or with http:// on loopback, and have no user, query, fragment or .well-known.',
  );
}

function joinRuleIn(text: string): JoinRule {
  if (text === 'anyone') return { type: 'anyone' };
  const type = (['group', 'domain', 'subject'] as const).find((name) => text.startsWith(`${name}:`));
  const value = text.slice(text.indexOf(':') + 1);
  if (type && value) return { type, value };
  throw new Error(`“${text}” does not say who may join. Use anyone, group:NAME, domain:NAME or subject:ID.`);
}

function groupRoleIn(text: string): GroupRole {
  // A group's name may hold both separators, as a path or a distinguished name does.
  const [, group, schema, role] = /^(.+)=([^=]+)\/([^=/]+)$/s.exec(text) ?? [];
  if (group && schema && role) return { group, schema, role };
  throw new Error(`“${text}” does not say which role a group gives. Use GROUP=SCHEMA/ROLE.`);
}

/** Validates the options for signing in. The OpenID Connect client is loaded only if they name a provider. */
export async function signInPolicyFrom(options: Options, log: (error: Error) => void): Promise<SignInPolicy> {
  const { passwords = true, oidcIssuer, oidcClientId: clientId, oidcAudiences: audiences = [] } = options;
  const { oidcJoin = [], oidcRoles = [], oidcAdminGroups: adminGroups = [] } = options;
  if (!oidcIssuer) {
    if (!passwords) throw new Error('Passwords can be turned off only with an OIDC issuer.');
    if (clientId || [...oidcJoin, ...oidcRoles, ...adminGroups, ...audiences].length > 0)
      throw new Error('The other OIDC options need an OIDC issuer.');
    return { allowsPasswords: true };
  }
  if (!clientId) throw new Error('An OIDC issuer needs an OIDC client id.');
  if (audiences.includes(clientId))
    throw new Error('The OIDC client id cannot be an audience of access tokens, since ID tokens have it.');

  const rules = { join: oidcJoin.map(joinRuleIn), roles: oidcRoles.map(groupRoleIn), adminGroups };
  const { OidcProvider } = await import('./provider.ts');
  const provider = new OidcProvider({
    issuer: checkedIssuer(oidcIssuer),
    clientId,
    clientSecret: options.oidcClientSecret || process.env.RECENSION_OIDC_CLIENT_SECRET || undefined,
    scopes: options.oidcScopes?.length ? options.oidcScopes : undefined,
    groupsClaim: options.oidcGroupsClaim || 'groups',
    audiences,
    publicUrl: options.publicUrl,
    log,
  });
  return { allowsPasswords: passwords, singleSignOn: { provider, ...rules } };
}

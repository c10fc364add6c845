import type { JWTVerifyResult } from 'jose';
import type { Person } from '../model/people/sign-in-policy.ts';

export type Claims = Readonly<Record<string, unknown>>;

const textOf = (value: unknown) => (typeof value === 'string' && value !== '' ? value : undefined);

/** A claim by its name, or else by a path with dots, such as `realm_access.roles`. */
export const claimAt = (claims: Claims, name: string): unknown =>
  claims[name] ??
  name.split('.').reduce<unknown>((value, key) => (value as Claims | undefined)?.[key], claims);

export function personIn(claims: Claims, groupsClaim: string): Person {
  const [issuer, subject, email] = [claims.iss, claims.sub, claims.email].map(textOf);
  if (issuer === undefined || subject === undefined) throw new Error('the token names no subject');
  return {
    issuer,
    subject,
    name: textOf(claims.preferred_username) ?? email ?? textOf(claims.name) ?? subject,
    email: claims.email_verified === true ? email : undefined,
    groups: [claimAt(claims, groupsClaim)].flat().filter((group) => typeof group === 'string'),
  };
}

/**
 * Whether a JWT is an access token for any bearer. RFC 9068 marks those by their type. Many providers do not, and
 * then a scope tells them from ID tokens. One with `cnf` is bound to a key, whose proof is not checked here.
 */
export function isBearerAccessToken({ protectedHeader: { typ = 'JWT' }, payload }: JWTVerifyResult): boolean {
  const has = (...names: string[]) => names.some((name) => name in payload);
  if (has('cnf')) return false;
  if (/^(?:application\/)?at\+jwt$/i.test(typ)) return true;
  return /^jwt$/i.test(typ) && has('scope', 'scp') && !has('at_hash', 'c_hash') && payload.typ !== 'ID';
}

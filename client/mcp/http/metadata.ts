import { formatPointer } from '../../../json/pointer.ts';
import { type Client, NotOffered, Problem } from '../../core/index.ts';

export const metadataPath = '/.well-known/oauth-protected-resource';

/** Where a resource's metadata is (RFC 9728 §3.1). */
export const metadataUrlOf = ({ origin, pathname }: URL): string =>
  origin + metadataPath + (pathname === '/' ? '' : pathname);

/** The provider that the API's `sign-in` resource links to as `issuer`, if there is one. */
async function issuerOf(api: Client<unknown>): Promise<string | undefined> {
  const signIn = await api.follow('sign-in').catch((error: unknown) => {
    const isAbsent = error instanceof Problem && [401, 403, 404, 405].includes(error.status);
    if (!isAbsent && !(error instanceof NotOffered)) throw error;
  });
  const link = signIn?.link('issuer');
  if (!link) return undefined;
  // Issuers are compared as text (RFC 8414 §3.3), and a resolved link has gained a slash if it had no path.
  const pointer = formatPointer(['_links', link.rel]);
  const source = signIn?.source(`${pointer}/href`) ?? signIn?.source(`${pointer}/0/href`);
  const exact = source && (JSON.parse(source) as string);
  return exact && URL.canParse(exact) ? exact : link.href;
}

/** The protected resource's metadata (RFC 9728 §2), from which a host learns where to get a token. */
export async function metadataOf(resource: URL, api: Client<unknown>): Promise<object> {
  const issuer = await issuerOf(api);
  return {
    resource: resource.href,
    authorization_servers: issuer && [issuer],
    bearer_methods_supported: ['header'],
  };
}

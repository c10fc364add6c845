import { promisify } from 'node:util';
import { bearerAuth, Ketting } from 'ketting';
import traverson from 'traverson';
import HalAdapter from 'traverson-hal';

traverson.registerMediaType(HalAdapter.mediaType, HalAdapter);

export function kettingFor({ url, token }) {
  const client = new Ketting(url);
  if (token) client.use(bearerAuth(token));
  return client;
}

/** From the root, by pairs of a list's relation and the name of one of its items. */
export async function kettingWalk(client, ...pairs) {
  let resource = client.go();
  for (const [rel, name] of pairs) resource = await resource.follow(rel).follow('rec:find', { name });
  return resource;
}

/** A Traverson request from the root. Each step is a relation, or a relation and its template's variables. */
export const traversal = ({ url, token }, ...steps) =>
  traverson
    .from(url)
    .jsonHal()
    .withRequestOptions({
      headers: {
        authorization: `Bearer ${token}`,
        accept: HalAdapter.mediaType,
        'content-type': 'application/json',
      },
    })
    .follow(steps.map((step) => [step].flat()[0]))
    .withTemplateParameters([{}, ...steps.map((step) => [step].flat()[1] ?? {})]);

export const finish = (request, method, ...args) => promisify(request[method].bind(request))(...args);

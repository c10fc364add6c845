import { uncompressed } from './http.ts';
import { request } from './world.ts';

/** Every link of a HAL body, embedded ones too, as `[relation, link]`. */
export function linksIn(body) {
  const own = Object.entries(body?._links ?? {}).flatMap(([relation, links]) =>
    [links].flat().map((link) => [relation, link]),
  );
  return [
    ...own,
    ...Object.values(body?._embedded ?? {})
      .flat()
      .flatMap(linksIn),
  ];
}

/**
 * Follows every link from the root as this user, and yields `{ url, relation, from, response, text, body }`.
 * Templates are followed without their variables, except `rec:assignment`, which needs them.
 * `body` is set for HAL and for problems.
 */
export async function* crawl(
  api,
  root,
  { skip = (relation) => ['alternate', 'rec:assignment'].includes(relation) } = {},
) {
  const queue = [{ url: root, relation: 'self', from: root }];
  const seen = new Set([root]);
  const visit = (url, relation, from) => {
    if (seen.has(url) || skip(relation)) return;
    seen.add(url);
    queue.push({ url, relation, from });
  };

  for (const step of queue) {
    const headers = { Accept: 'application/hal+json, */*;q=0.1', ...uncompressed };
    const response = await request(api, step.url, { headers });
    const text = await response.text();
    const isHal = /hal\+json|problem\+json/.test(response.headers.get('Content-Type') ?? '');
    const body = isHal ? JSON.parse(text) : undefined;
    yield { ...step, response, text, body };

    if (response.headers.has('Location')) visit(response.headers.get('Location'), step.relation, step.url);
    for (const [relation, { href }] of linksIn(body)) {
      if (relation !== 'curies') visit(href.replace(/\{[?&][^}]*\}/g, ''), relation, step.url);
    }
  }
}

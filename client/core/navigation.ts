import { NotOffered } from './errors.ts';
import { isObject } from './json.ts';
import type { FollowOptions, ItemsOptions, RequestOptions } from './options.ts';
import type { Place, Step } from './place.ts';
import type { Resource } from './resource.ts';
import type { Session } from './session.ts';

type Any = Resource<unknown>;

const after = ({ steps }: Place, step: Step) => steps && [...steps, step];

/** The resource at a place. A summary stands in for it only if it has what the caller needs. */
export async function read(
  session: Session,
  place: Place,
  options: RequestOptions,
  suffices?: (summary: Any) => unknown,
): Promise<Any> {
  const { known } = place;
  return known && (!known.partial || suffices?.(known)) ? known : session.request('GET', place, options);
}

export async function follow(
  session: Session,
  place: Place,
  rel: string,
  options: FollowOptions,
): Promise<Place> {
  const { name, variables, query, signal } = options;
  const from = await read(session, place, { signal }, (summary) => summary.link(rel, name));
  const steps = after(place, { rel, name, variables, query });
  const link = from.link(rel, name);
  if (link) {
    const target = session.placeOf(link, options);
    return { ...target, steps, known: from.embedded(rel).find(({ url }) => url === target.url) };
  }
  const embedded = from.embedded(rel).find((item) => name === undefined || nameOf(item) === name);
  if (embedded) return { url: embedded.url, steps, known: embedded };
  if (name === undefined || !from.has(rel)) throw new NotOffered('link', rel, from.relations, from.url);
  const names = from.links(rel).map((other) => `${rel} named ${other.name ?? 'nothing'}`);
  throw new NotOffered('link', `${rel} named ${name}`, names, from.url);
}

function nameOf(item: Any): string | undefined {
  const name = isObject(item.data) ? item.data.name : undefined;
  return typeof name === 'string' ? name : item.link('self')?.name;
}

export async function* pages(
  session: Session,
  place: Place,
  given: RequestOptions,
): AsyncGenerator<Any, void> {
  const options = { ...place.options, ...given, signal: given.signal ?? place.options?.signal };
  const visited = new Set<string>();
  let page = await read(session, place, options);
  for (;;) {
    yield page;
    const link = page.link('next');
    if (!link) return;
    const next = session.placeOf(link, {});
    if (visited.add(page.url).has(next.url))
      throw new Error(`The pages of ${place.url} loop at ${next.url}.`);
    visited.add(next.url);
    // Items are found again from the collection, whichever page they were on.
    page = await read(session, { ...next, steps: place.steps }, options);
  }
}

function itemsRelation(page: Any): string {
  const [only, ...others] = page.embeddedRelations;
  return only && !others.length && !page.has('item') ? only : 'item';
}

export async function* items(
  session: Session,
  place: Place,
  options: ItemsOptions,
): AsyncGenerator<Any, void> {
  for await (const page of pages(session, place, options)) {
    const rel = options.rel ?? itemsRelation(page);
    const embedded = page.embedded(rel);
    yield* embedded;
    const done = new Set(embedded.map(({ url }) => url));
    // A link that differs from its item's `self` must not bring the item a second time.
    const links = page.links(rel).length > embedded.length ? page.links(rel) : [];
    for (const link of links) {
      const target = session.placeOf(link, {});
      const steps = link.name === undefined ? undefined : after(place, { find: link.name });
      if (!done.has(target.url)) yield await read(session, { ...target, steps }, options);
    }
  }
}

export async function find(
  session: Session,
  place: Place,
  name: string,
  options: RequestOptions,
): Promise<Place> {
  const { signal } = options;
  const finder = (list: Any) => list.links('find').find(({ variables }) => variables.includes('name'));
  const steps = after(place, { find: name });
  const collection = await read(session, place, { signal }, finder);
  const template = finder(collection);
  if (template)
    return { ...session.placeOf(template, { ...options, variables: { name } }), steps, isLookup: true };

  const seen: string[] = [];
  for await (const page of pages(session, { ...place, known: collection }, { signal })) {
    const rel = itemsRelation(page);
    const summaries = page.embedded(rel);
    const known = summaries.find((item) => nameOf(item) === name);
    if (known) return { url: known.url, steps, known, options };
    const link = page.link(rel, name);
    if (link) return { ...session.placeOf(link, options), steps };
    seen.push(
      ...[...summaries.map(nameOf), ...page.links(rel).map((other) => other.name)].flatMap(
        (one) => one ?? [],
      ),
    );
  }
  const names = [...new Set(seen)];
  throw new NotOffered(
    'item',
    name,
    names.length > 20 ? [...names.slice(0, 20), '…'] : names,
    collection.url,
  );
}

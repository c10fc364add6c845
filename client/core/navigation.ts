import type { Destination, Step } from './destination.ts';
import { NotOffered } from './errors.ts';
import { isObject } from './json.ts';
import type { FollowOptions, ItemsOptions, RequestOptions } from './options.ts';
import type { Resource } from './resource.ts';
import type { Transport } from './transport.ts';

type AnyResource = Resource<unknown>;

const stepsWith = ({ steps }: Destination, step: Step) => steps && [...steps, step];

/**
 * GETs the resource at a destination, unless it is already loaded. An embedded summary is used only if
 * `suffices` accepts it.
 */
export async function read(
  transport: Transport,
  destination: Destination,
  options: RequestOptions,
  suffices?: (summary: AnyResource) => unknown,
): Promise<AnyResource> {
  const { loaded } = destination;
  return loaded && (!loaded.partial || suffices?.(loaded))
    ? loaded
    : transport.request('GET', destination, options);
}

export async function follow(
  transport: Transport,
  destination: Destination,
  rel: string,
  options: FollowOptions,
): Promise<Destination> {
  const { name, variables, query, signal } = options;
  const from = await read(transport, destination, { signal }, (summary) => summary.link(rel, name));
  const steps = stepsWith(destination, { rel, name, variables, query });
  const link = from.link(rel, name);
  if (link) {
    const target = transport.destinationOf(link, options);
    return { ...target, steps, loaded: from.embedded(rel).find(({ url }) => url === target.url) };
  }
  const embedded = from.embedded(rel).find((item) => name === undefined || nameOf(item) === name);
  if (embedded) return { url: embedded.url, steps, loaded: embedded };
  if (name === undefined || !from.has(rel)) throw new NotOffered('link', rel, from.relations, from.url);
  const names = from.links(rel).map((other) => `${rel} named ${other.name ?? 'nothing'}`);
  throw new NotOffered('link', `${rel} named ${name}`, names, from.url);
}

function nameOf(item: AnyResource): string | undefined {
  const name = isObject(item.data) ? item.data.name : undefined;
  return typeof name === 'string' ? name : item.link('self')?.name;
}

export async function* pages(
  transport: Transport,
  destination: Destination,
  given: RequestOptions,
): AsyncGenerator<AnyResource, void> {
  const options = { ...destination.options, ...given, signal: given.signal ?? destination.options?.signal };
  const visited = new Set<string>();
  let page = await read(transport, destination, options);
  for (;;) {
    yield page;
    const link = page.link('next');
    if (!link) return;
    const next = transport.destinationOf(link, {});
    if (visited.add(page.url).has(next.url))
      throw new Error(`The pages of ${destination.url} loop at ${next.url}.`);
    visited.add(next.url);
    // Every page keeps the collection's bookmark steps, because an item may be on another page when it is next
    // looked for.
    page = await read(transport, { ...next, steps: destination.steps }, options);
  }
}

function itemsRelation(page: AnyResource): string {
  const [only, ...others] = page.embeddedRelations;
  return only && !others.length && !page.has('item') ? only : 'item';
}

export async function* items(
  transport: Transport,
  destination: Destination,
  options: ItemsOptions,
): AsyncGenerator<AnyResource, void> {
  for await (const page of pages(transport, destination, options)) {
    const rel = options.rel ?? itemsRelation(page);
    const embedded = page.embedded(rel);
    yield* embedded;
    const done = new Set(embedded.map(({ url }) => url));
    // Use the links only if there are more of them than embedded items. A link's URL may differ from its item's
    // `self`, and the item would then be yielded twice.
    const links = page.links(rel).length > embedded.length ? page.links(rel) : [];
    for (const link of links) {
      const target = transport.destinationOf(link, {});
      const steps = link.name === undefined ? undefined : stepsWith(destination, { find: link.name });
      if (!done.has(target.url)) yield await read(transport, { ...target, steps }, options);
    }
  }
}

export async function find(
  transport: Transport,
  destination: Destination,
  name: string,
  options: RequestOptions,
): Promise<Destination> {
  const { signal } = options;
  const findLinkOf = (list: AnyResource) =>
    list.links('find').find(({ variables }) => variables.includes('name'));
  const steps = stepsWith(destination, { find: name });
  const collection = await read(transport, destination, { signal }, findLinkOf);
  const template = findLinkOf(collection);
  if (template)
    return {
      ...transport.destinationOf(template, { ...options, variables: { name } }),
      steps,
      isLookup: true,
    };

  const seen: string[] = [];
  for await (const page of pages(transport, { ...destination, loaded: collection }, { signal })) {
    const rel = itemsRelation(page);
    const summaries = page.embedded(rel);
    const loaded = summaries.find((item) => nameOf(item) === name);
    if (loaded) return { url: loaded.url, steps, loaded, options };
    const link = page.link(rel, name);
    if (link) return { ...transport.destinationOf(link, options), steps };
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

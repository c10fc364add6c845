import type { Destination } from './destination.ts';
import { AmbiguousName, NotOffered } from './errors.ts';
import { needsVariables } from './hal/links.ts';
import { isObject } from './json.ts';
import { nameOf, read, stepsWith } from './navigation.ts';
import type { FindOptions, ItemsOptions, RequestOptions } from './options.ts';
import type { Resource } from './resource.ts';
import type { Transport } from './transport.ts';

type AnyResource = Resource<unknown>;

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

/** A relation's links, less any template such as `/orders/{id}`, which names no item. */
const itemLinks = (page: AnyResource, rel: string) =>
  page.links(rel).filter(({ templated, href }) => !templated || !needsVariables(href));

/** The relations that are embedded as arrays. A single object beside them, such as an author, is no item. */
const embeddedLists = (page: AnyResource) =>
  page.embeddedRelations.filter((rel) =>
    page.source(`/_embedded/${rel.replaceAll('~', '~0').replaceAll('/', '~1')}`)?.startsWith('['),
  );

/** The relations that hold a page's items. A list of mixed types may embed each under its own relation. */
function itemRelations(page: AnyResource): string[] {
  if (isObject(page.data) && isObject(page.data._embedded))
    throw new TypeError(`${page.url} embeds items, but was not served as HAL.`);
  const embedded = page.embeddedRelations;
  if (embedded.includes('item') || itemLinks(page, 'item').length || page.embedded('item').length)
    return ['item'];
  const lists = embedded.length > 1 ? embeddedLists(page) : [];
  // A CURIE and its URI are one relation.
  return [...new Set((lists.length ? lists : embedded).map((rel) => page.relationUri(rel) ?? rel))];
}

export async function* items(
  transport: Transport,
  destination: Destination,
  options: ItemsOptions,
): AsyncGenerator<AnyResource, void> {
  const { rel: wanted } = options;
  let isOffered = false;
  let others: string[] = [];
  for await (const page of pages(transport, destination, options)) {
    for (const rel of wanted === undefined ? itemRelations(page) : [wanted]) {
      const summaries = page.embedded(rel);
      yield* summaries;
      const done = new Set(summaries.map(({ url }) => url));
      // Use the links only if there are more of them than embedded items. A link's URL may differ from its
      // item's `self`, and the item would then be yielded twice.
      const links = itemLinks(page, rel);
      for (const link of links.length > summaries.length ? links : []) {
        const target = transport.destinationOf(link, {});
        const steps = link.name === undefined ? undefined : stepsWith(destination, { find: link.name });
        if (!done.has(target.url)) yield await read(transport, { ...target, steps }, options);
      }
    }
    isOffered ||= wanted === undefined || page.has(wanted);
    if (!isOffered && !others.length) others = embeddedLists(page).filter((rel) => page.embedded(rel).length);
  }
  // A misspelt relation must not look like an empty collection.
  if (!isOffered && others.length) throw new NotOffered('link', String(wanted), others, destination.url);
}

/** Where a page's items of one name are. A link may carry a name that the item's own data lacks. */
function matchesOn(
  transport: Transport,
  page: AnyResource,
  name: string,
  options: RequestOptions,
): Destination[] {
  return itemRelations(page).flatMap((rel): Destination[] => {
    const summaries = page.embedded(rel).filter((item) => nameOf(item) === name);
    const links = itemLinks(page, rel).filter((link) => link.name === name);
    return links.length > summaries.length
      ? links.map((link) => transport.destinationOf(link, options))
      : summaries.map((loaded) => ({ url: loaded.url, loaded, options }));
  });
}

const namesOn = (page: AnyResource) =>
  itemRelations(page)
    .flatMap((rel) => [...page.embedded(rel).map(nameOf), ...page.links(rel).map(({ name }) => name)])
    .filter((name) => name !== undefined);

export async function find(
  transport: Transport,
  destination: Destination,
  name: string,
  { allPages, ...options }: FindOptions,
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

  const matches: Destination[] = [];
  const names = new Set<string>();
  for await (const page of pages(transport, { ...destination, loaded: collection }, { signal })) {
    for (const match of matchesOn(transport, page, name, options)) {
      // One item may be listed twice, as when pages shift.
      if (!match.url || !matches.some(({ url }) => url === match.url)) matches.push(match);
    }
    if (matches.length && !allPages) break;
    for (const other of namesOn(page)) names.add(other);
  }
  const [first, second] = matches;
  if (!first) {
    const offered = names.size > 20 ? [...[...names].slice(0, 20), '…'] : [...names];
    throw new NotOffered('item', name, offered, collection.url);
  }
  if (!second) return { ...first, steps };
  const chains = matches.map((match) => transport.chain(() => Promise.resolve(match)));
  throw new AmbiguousName(
    name,
    chains,
    matches.map(({ url }) => url),
  );
}

import type { Destination, Step } from './destination.ts';
import { NotOffered } from './errors.ts';
import { isObject } from './json.ts';
import type { FollowOptions, RequestOptions } from './options.ts';
import type { Resource } from './resource.ts';
import type { Transport } from './transport.ts';

type AnyResource = Resource<unknown>;

export const stepsWith = ({ steps }: Destination, step: Step): Step[] | undefined =>
  steps && [...steps, step];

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

export function nameOf(item: AnyResource): string | undefined {
  const name = isObject(item.data) ? item.data.name : undefined;
  return typeof name === 'string' ? name : item.link('self')?.name;
}

import { NotFound } from '../model/refusal.ts';
import { represent } from '../resources/kit/represent.ts';
import type { Representation, State } from '../resources/kit/representation.ts';
import type { Resource, Subject } from '../resources/kit/resource.ts';
import type { Scene } from '../formats/format.ts';
import type { Exchange } from './exchange.ts';
import { locate } from './locate.ts';
import { pathOf } from './site.ts';

const itemsAtOnce = 100;

/** What a GET of one of this server's URIs would show this user. No request is made. */
export async function visit(exchange: Exchange, uri: string): Promise<Representation> {
  if (!uri.startsWith(`${exchange.base}/`)) throw new NotFound();
  const [, path = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(uri.slice(exchange.base.length)) ?? [];
  const aside = exchange.aside(query);
  const { resource, subject } = await locate(aside, path, 'GET');
  if (!subject) throw new NotFound();
  return represent(aside, resource, subject);
}

/** Follows `next` from the first page, as a client would. Items come with their content unless told otherwise. */
async function* allItems(
  exchange: Exchange,
  { kind }: Resource,
  { keys, query }: Subject,
): AsyncIterable<State> {
  const view = exchange.view ?? 'detail';
  const first = { kind, keys, query: { ...query, view, limit: String(itemsAtOnce), cursor: undefined } };
  for (let uri: string | undefined = exchange.href(first); uri !== undefined && !exchange.signal.aborted;) {
    const { embedded, links } = await visit(exchange, uri);
    for (const item of [embedded.item ?? []].flat()) yield item.state;
    uri = [links.next].flat()[0]?.href;
  }
}

export const sceneOf = (exchange: Exchange, read?: { resource: Resource; subject: Subject }): Scene => ({
  call: exchange,
  language: exchange.language,
  uri: exchange.base + pathOf(exchange.ctx, exchange.site) + exchange.ctx.search,
  visit: (uri) => visit(exchange, uri),
  async *records() {
    if (!read) return;
    const { resource, subject } = read;
    yield* resource.records?.(subject, exchange) ?? allItems(exchange, resource, subject);
  },
});

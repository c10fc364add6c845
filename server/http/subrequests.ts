import { NotFoundError } from '../model/errors.ts';
import { represent } from '../framework/represent.ts';
import type { Representation, State } from '../framework/representation.ts';
import type { Resource, Subject } from '../framework/resource.ts';
import type { FormatContext } from '../formats/format.ts';
import type { Exchange } from './exchange.ts';
import { locate } from './locate.ts';
import { pathOf } from './services.ts';

const pageSize = 100;

/** What a GET of one of this server's URIs would show this user. No request is made. */
export async function loadRepresentation(exchange: Exchange, uri: string): Promise<Representation> {
  if (!uri.startsWith(`${exchange.base}/`)) throw new NotFoundError();
  const [, path = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(uri.slice(exchange.base.length)) ?? [];
  const located = await locate(exchange.subrequest(query), path, 'GET');
  if (!located.subject) throw new NotFoundError();
  return represent(located.exchange, located.resource, located.subject);
}

/** Follows `next` from the first page, as a client would. Items have their content unless `view` says otherwise. */
async function* allItems(
  exchange: Exchange,
  { kind }: Resource,
  { keys, query }: Subject,
): AsyncIterable<State> {
  const view = exchange.view ?? 'detail';
  const first = { kind, keys, query: { ...query, view, limit: String(pageSize), cursor: undefined } };
  for (let uri: string | undefined = exchange.href(first); uri !== undefined && !exchange.signal.aborted;) {
    const { embedded, links } = await loadRepresentation(exchange, uri);
    for (const item of [embedded.item ?? []].flat()) yield item.state;
    uri = [links.next].flat()[0]?.href;
  }
}

export const formatContextOf = (
  exchange: Exchange,
  read?: { resource: Resource; subject: Subject },
): FormatContext => ({
  request: exchange,
  language: exchange.language,
  uri: exchange.base + pathOf(exchange.ctx, exchange.services) + exchange.ctx.search,
  load: (uri) => loadRepresentation(exchange, uri),
  async *records() {
    if (!read) return;
    const { resource, subject } = read;
    yield* resource.records?.(subject, exchange) ?? allItems(exchange, resource, subject);
  },
});

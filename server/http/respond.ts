import { Readable } from 'node:stream';
import type { Reply } from '../resources/kit/replies.ts';
import { represent, resourceOf } from '../resources/kit/represent.ts';
import type { Link, Representation } from '../resources/kit/representation.ts';
import type { Resource, Subject, Written } from '../resources/kit/resource.ts';
import { setCookie } from './credentials.ts';
import { entityTag, isUnchanged } from './entity-tags.ts';
import type { Exchange } from './exchange.ts';
import type { Choice } from './negotiation.ts';

export const editionOf = (resource: Resource, subject: Subject): string =>
  String(resource.edition?.(subject) ?? 0);

/** Sends a body. With an edition it gets an entity tag, unless it is a stream. */
export function send(
  { ctx, language }: Exchange,
  mediaType: string,
  written: Written,
  edition?: string,
): void {
  const { body, fileName, headers } = written;
  const isWhole = typeof body === 'string' || body instanceof Uint8Array;
  if (fileName !== undefined) ctx.attachment(fileName);
  ctx.set('Content-Type', mediaType.startsWith('text/') ? `${mediaType}; charset=utf-8` : mediaType);
  ctx.set('Content-Language', language);
  if (headers) ctx.set(headers);
  if (!isWhole) {
    ctx.body = Readable.from(body, { objectMode: false });
    return;
  }
  const bytes = Buffer.from(body);
  ctx.body = bytes;
  if (edition === undefined) return;
  const tag = entityTag(edition, mediaType, bytes);
  ctx.set('ETag', tag);
  const isRead = ctx.method === 'GET' || ctx.method === 'HEAD';
  if (isRead && isUnchanged(ctx.get('If-None-Match'), tag)) ctx.status = 304;
}

/** RFC 8288 §3. It has no CURIEs, so our relations are written out. */
function linkHeader({ links }: Representation): string {
  const { curies, ...others } = links;
  const [curie] = [curies ?? []].flat();
  const expand = (relation: string) =>
    relation.startsWith('rec:') ? curie?.href.replace('{rel}', relation.slice(4)) : relation;
  const write = (relation: string, { href }: Link) => `<${href}>; rel="${expand(relation) ?? relation}"`;
  return Object.entries(others)
    .flatMap(([relation, link]) => (Array.isArray(link) || link.templated ? [] : write(relation, link)))
    .join(', ');
}

export async function respondToRead(
  exchange: Exchange,
  resource: Resource,
  subject: Subject,
  choice: Choice,
) {
  const { mediaType, format } = choice;
  const writer = resource.writers?.[mediaType];
  exchange.ctx.status = 200;
  if (writer) return send(exchange, mediaType, await writer(subject, exchange), editionOf(resource, subject));

  const shown = await represent(exchange, resource, subject);
  if (resource.bare) exchange.ctx.set('Link', linkHeader(shown));
  if (format) send(exchange, mediaType, format.write(shown), editionOf(resource, subject));
}

export async function respondToWrite(
  exchange: Exchange,
  reply: Reply,
  { mediaType, format }: Choice,
): Promise<void> {
  const { ctx } = exchange;
  const { status, item, view = 'detail' } = reply;
  ctx.status = status;
  setCookie(ctx, exchange.base, reply.cookie);
  if (!item || !format) return;

  const resource = resourceOf(exchange, item.kind);
  const shown = await represent(exchange, resource, item, view);
  const href = exchange.href(item);
  if (status === 201) ctx.set('Location', href);
  // RFC 9110 §8.7: this says that the body is the resource's own, which a summary is not.
  if (view === 'detail') ctx.set('Content-Location', href);
  const written = format.write({ ...shown, state: { ...shown.state, ...reply.state } });
  send(exchange, mediaType, written, reply.edition ?? editionOf(resource, item));
}

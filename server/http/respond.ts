import { Readable } from 'node:stream';
import type { Reply } from '../framework/replies.ts';
import { represent, resourceOf } from '../framework/represent.ts';
import type { Representation } from '../framework/representation.ts';
import { inEnglish, type Resource, type Subject, type ResponseBody } from '../framework/resource.ts';
import { withAlternates } from './alternates.ts';
import { setCookie } from './credentials.ts';
import { entityTag, heldTag } from './entity-tags.ts';
import type { Exchange } from './exchange.ts';
import type { Choice } from './negotiation.ts';
import { pageAfter } from './pages.ts';
import { formatContextOf } from './subrequests.ts';

export const editionOf = (resource: Resource, subject: Subject): string =>
  String(resource.edition?.(subject) ?? 0);

export function redirect({ ctx }: Exchange, status: 303 | 308, location: string): void {
  ctx.body = null;
  ctx.status = status;
  // Even a permanent one must not be kept: the layout can change back, and a former name can be taken again.
  ctx.set({ Location: location, 'Cache-Control': 'no-store' });
}

const isWhole = (body: ResponseBody['body']) => typeof body === 'string' || body instanceof Uint8Array;

/** Sends a body. With an edition it gets an entity tag, unless it is a stream. */
export function send(
  { ctx, language }: Exchange,
  mediaType: string,
  { body, fileName, headers }: ResponseBody,
  edition?: string,
): void {
  // A slash would cut the name short.
  if (fileName !== undefined) ctx.attachment(fileName.toWellFormed().replace(/[/\\\p{Cc}]/gu, '-'));
  ctx.set('Content-Type', mediaType.startsWith('text/') ? `${mediaType}; charset=utf-8` : mediaType);
  ctx.set('Content-Language', language);
  if (headers) ctx.set(headers);
  if (!isWhole(body)) {
    ctx.body = Readable.from(body, { objectMode: false });
    return;
  }
  const bytes = Buffer.from(body);
  ctx.body = bytes;
  if (edition !== undefined) ctx.set('ETag', entityTag(edition, mediaType, bytes));
}

/** RFC 9110 §13.1.2 */
export function answerIfUnchanged({ ctx }: Exchange): void {
  const asked = ctx.get('If-None-Match');
  const held = asked && ctx.response.etag && heldTag(asked, ctx.response.etag);
  if (!held) return;
  ctx.set('ETag', held);
  ctx.status = 304;
}

/** Waits for a stream's first chunk, so that an early refusal can still be a problem rather than a broken download. */
async function begun(body: ResponseBody['body']): Promise<ResponseBody['body']> {
  if (isWhole(body)) return body;
  const chunks = body[Symbol.asyncIterator]();
  const first = await chunks.next();
  return (async function* () {
    if (first.done) return;
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  })();
}

/** Long names make long URIs, and nginx takes 4 KB of headers by default. */
const longestLinkHeader = 3000;

/** RFC 8288 §3. It has no CURIEs, so our relations are written out. */
function linkHeader({ links: { curies, alternate, describedby, ...others } }: Representation): string {
  const [curie] = [curies ?? []].flat();
  const expand = (relation: string) =>
    relation.startsWith('rec:') ? curie?.href.replace('{rel}', relation.slice(4)) : relation;
  const values = [
    ...Object.entries({ ...(describedby && { describedby }), ...others }).flatMap(([relation, link]) =>
      Array.isArray(link) || link.templated ? [] : `<${link.href}>; rel="${expand(relation) ?? relation}"`,
    ),
    ...[alternate ?? []].flat().map(({ href, type = '' }) => `<${href}>; rel="alternate"; type="${type}"`),
  ];
  let length = 0;
  return values.filter((value) => (length += value.length) < longestLinkHeader).join(', ');
}

export async function respondToRead(
  exchange: Exchange,
  resource: Resource,
  subject: Subject,
  { mediaType, name, format }: Choice,
): Promise<void> {
  const { ctx } = exchange;
  const edition = editionOf(resource, subject);
  const show = async () =>
    withAlternates(exchange, resource, await represent(exchange, resource, subject), name);
  ctx.status = 200;
  exchange.profiledView = exchange.accept.viewFor(mediaType);
  const writer = resource.writers?.[mediaType];
  if (writer) {
    if (resource.bare) ctx.set('Link', linkHeader(await show()));
    send(exchange, mediaType, await writer(subject, exchange), edition);
  }
  if (!format) return;

  const shown = await show();
  if (resource.bare) ctx.set('Link', linkHeader(shown));
  const { body, headers } = await format.write(shown, formatContextOf(exchange, { resource, subject }));
  const isDownload = format.streamsRecords ?? (exchange.formatName !== undefined && name !== 'html');
  const fileName = isDownload ? `${resource.fileName?.(subject) ?? shown.title}.${name}` : undefined;
  send(
    exchange,
    mediaType,
    { body: ctx.method === 'GET' ? await begun(body) : body, headers, fileName },
    edition,
  );
  if (resource.isDocumentation) ctx.set(inEnglish);
}

export async function respondToWrite(
  exchange: Exchange,
  reply: Reply,
  { mediaType, name, format }: Choice,
): Promise<void> {
  const { ctx } = exchange;
  const { status, item, view = 'detail' } = reply;
  ctx.status = status;
  setCookie(ctx, exchange.base, reply.cookie);
  const page = name === 'html' ? await pageAfter(exchange, reply) : undefined;
  if (page !== undefined) redirect(exchange, 303, page);
  if (page !== undefined || !item || !format) return;

  const resource = resourceOf(exchange, item.kind);
  const shown = withAlternates(exchange, resource, await represent(exchange, resource, item, view), name);
  const href = exchange.href(item);
  if (status === 201) ctx.set('Location', href);
  // RFC 9110 §8.7: this says that the body is the resource's own, which a summary is not.
  if (view === 'detail') ctx.set('Content-Location', href);
  if (reply.state) ctx.set('Cache-Control', 'no-store');
  Object.assign(shown.state, reply.state);
  const written = await format.write(shown, { oneTimeState: reply.state, ...formatContextOf(exchange) });
  send(exchange, mediaType, written, reply.edition ?? editionOf(resource, item));
}

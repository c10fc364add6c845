import { Readable } from 'node:stream';
import { resourceOf } from '../framework/controls.ts';
import { notesOnCommas, notesOnQuery } from '../framework/ignored-input.ts';
import type { Reply } from '../framework/replies.ts';
import { represent } from '../framework/represent.ts';
import type { Representation } from '../framework/representation.ts';
import { inEnglish, type Resource, type Subject, type ResponseBody } from '../framework/resource.ts';
import { withAlternates } from './alternates.ts';
import { setCookie } from './credentials.ts';
import { entityTag, type Version } from './entity-tags.ts';
import type { Exchange } from './exchange.ts';
import type { Offer } from './negotiation.ts';
import { addNotes } from './notes.ts';
import { pageAfter } from './pages.ts';
import { formatContextOf } from './subrequests.ts';

const versionOf = (resource: Resource, subject: Subject): Version => ({
  edition: String(resource.edition?.(subject) ?? ''),
  keys: subject.keys,
});

export function redirect({ ctx }: Exchange, status: 303 | 308, location: string): void {
  ctx.body = null;
  ctx.status = status;
  // Even a permanent redirect must not be cached: the layout can change back, and a former name can be taken again.
  ctx.set({ Location: location, 'Cache-Control': 'no-store' });
}

const isBuffered = (body: ResponseBody['body']) => typeof body === 'string' || body instanceof Uint8Array;

/** Sends a body. With a version it gets an entity tag, unless it is a stream without a fingerprint. */
export function send(
  { ctx, language }: Exchange,
  mediaType: string,
  { body, fingerprint, fileName, headers }: ResponseBody,
  version?: Version,
): void {
  // Koa would keep only what follows a slash in the name.
  if (fileName !== undefined) ctx.attachment(fileName.toWellFormed().replace(/[/\\\p{Cc}]/gu, '-'));
  ctx.res.setHeader(
    'Content-Type',
    mediaType.startsWith('text/') ? `${mediaType}; charset=utf-8` : mediaType,
  );
  ctx.res.setHeader('Content-Language', language);
  if (headers) ctx.set(headers);
  if (!isBuffered(body)) {
    ctx.body = Readable.from(body, { objectMode: false });
    if (version && fingerprint) ctx.set('ETag', entityTag(version, mediaType, fingerprint));
    return;
  }
  const bytes = Buffer.isBuffer(body) ? body : Buffer.from(body);
  ctx.body = bytes;
  if (version) ctx.res.setHeader('ETag', entityTag(version, mediaType, bytes));
}

/** Waits for a stream's first chunk, so that an early error still gets a problem response rather than a broken download. */
async function primed<Chunk>(body: AsyncIterable<Chunk>): Promise<AsyncIterable<Chunk>> {
  const chunks = body[Symbol.asyncIterator]();
  const first = await chunks.next();
  return (async function* () {
    if (first.done) return;
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  })();
}

/** Long names make long URIs, and nginx takes 4 KB of headers by default. */
const maxLinkHeaderLength = 3000;

/** The links as a `Link` header (RFC 8288 §3). The header has no CURIEs, so our relations are written in full. */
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
  return values.filter((value) => (length += value.length) < maxLinkHeaderLength).join(', ');
}

export const withProfiledView = (exchange: Exchange, { mediaType }: Offer): Exchange =>
  exchange.accept.hasProfile ? exchange.with({ profiledView: exchange.accept.viewFor(mediaType) }) : exchange;

async function representationIn(
  exchange: Exchange,
  resource: Resource,
  subject: Subject,
  { name }: Offer,
  view = exchange.view,
): Promise<Representation> {
  const representation = await represent(exchange, resource, subject, view);
  return view === 'brief' ? representation : withAlternates(exchange, resource, representation, name);
}

/** The tag that a GET in this media type would have now, if it would have one. */
export async function currentTag(
  located: Exchange,
  resource: Resource,
  subject: Subject,
  offer: Offer,
): Promise<string | undefined> {
  const { format, mediaType } = offer;
  if (!format || format.streamsRecords) return undefined;
  const exchange = withProfiledView(located, offer);
  const representation = await representationIn(exchange, resource, subject, offer);
  const written = await format.write(representation, formatContextOf(exchange, { resource, subject }));
  const tagged = isBuffered(written.body) ? written.body : written.fingerprint;
  return tagged === undefined ? undefined : entityTag(versionOf(resource, subject), mediaType, tagged);
}

export async function respondToRead(
  located: Exchange,
  resource: Resource,
  subject: Subject,
  offer: Offer,
): Promise<void> {
  const { mediaType, name, format } = offer;
  const exchange = withProfiledView(located, offer);
  const { ctx } = exchange;
  const version = versionOf(resource, subject);
  const build = () => representationIn(exchange, resource, subject, offer);
  ctx.status = 200;
  const writer = resource.writers?.[mediaType];
  if (writer) {
    if (resource.bare) ctx.set('Link', linkHeader(await build()));
    send(exchange, mediaType, await writer(subject, exchange), version);
    addNotes(exchange, notesOnQuery(exchange));
  }
  if (!format) return;

  const representation = await build();
  if (ctx.querystring) {
    const notes = [...notesOnQuery(exchange), ...notesOnCommas(exchange, representation)];
    Object.assign(representation.state, addNotes(exchange, notes, representation.state));
  }
  if (resource.bare) ctx.set('Link', linkHeader(representation));
  const { body, fingerprint, headers } = await format.write(
    representation,
    formatContextOf(exchange, { resource, subject }),
  );
  const isDownload = format.streamsRecords ?? (exchange.formatName !== undefined && name !== 'html');
  const fileName = isDownload ? `${resource.fileName?.(subject) ?? representation.title}.${name}` : undefined;
  send(
    exchange,
    mediaType,
    {
      body: isBuffered(body) || ctx.method !== 'GET' ? body : await primed(body),
      fingerprint,
      headers,
      fileName,
    },
    version,
  );
  if (resource.isDocumentation) ctx.set(inEnglish);
}

/** `target` is what the request's URI names, if that was there before. */
export async function respondToWrite(
  exchange: Exchange,
  reply: Reply,
  offer: Offer,
  target?: Subject,
): Promise<void> {
  const { ctx } = exchange;
  const { mediaType, name, format } = offer;
  const { status, item, view = 'detail' } = reply;
  ctx.status = status;
  if (reply.headers) ctx.set(reply.headers);
  setCookie(ctx, exchange.base, reply.cookie);
  const page = name === 'html' ? await pageAfter(exchange, reply) : undefined;
  if (page !== undefined) redirect(exchange, 303, page);
  if (page !== undefined || !item || !format) return;

  const resource = resourceOf(exchange, item.kind);
  const representation = await representationIn(exchange, resource, item, offer, view);
  const href = exchange.href(item);
  if (status === 201 || status === 202) ctx.set('Location', href);
  // RFC 9110 §8.7: `Content-Location` says that the body is the resource's own, which a summary is not.
  if (view === 'detail') ctx.set('Content-Location', href);
  if (reply.state) ctx.set('Cache-Control', 'no-store');
  Object.assign(representation.state, reply.state);
  const written = await format.write(representation, {
    oneTimeState: reply.state,
    ...formatContextOf(exchange),
  });
  const { edition } = reply;
  send(
    exchange,
    mediaType,
    written,
    edition === undefined ? versionOf(resource, item) : { edition, keys: (target ?? item).keys },
  );
}

import { Readable } from 'node:stream';
import type { Context, Middleware } from 'koa';
import compress from 'koa-compress';
import { encodedTag } from './entity-tags.ts';

/** A shorter body is not compressed, since it fits in the first few packets anyway. */
const minBytes = 4096;

/** Event streams are not compressed, since an event would wait in the compressor's buffer. */
const isCompressible = (type: string) =>
  type !== 'text/event-stream' && /^text\/|json|\bxml\b|yaml/.test(type);

const compressBody = compress({ threshold: minBytes, filter: isCompressible });

async function encode(ctx: Context): Promise<void> {
  const plain: unknown = ctx.body;
  await compressBody(ctx, () => Promise.resolve());
  const encoded: unknown = ctx.body;
  if (encoded === plain || !(encoded instanceof Readable)) return;
  const { etag } = ctx.response;
  if (etag) ctx.set('ETag', encodedTag(etag, ctx.response.get('Content-Encoding')));
  if (!(plain instanceof Readable)) return;
  // A pipe propagates neither an error of its source nor the closing of its destination.
  plain.once('error', (error) => encoded.destroy(error));
  encoded.once('close', () => plain.destroy());
}

export const compression: Middleware = async (ctx, next) => {
  await next();
  if (ctx.get('Accept-Encoding')) await encode(ctx);
};

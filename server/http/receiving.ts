import type { IncomingMessage } from 'node:http';
import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Context } from 'koa';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import { longestSource, type Settings } from '../model/settings.ts';

// RFC 9110 §8.4.1
const decoders = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

export const tooLarge = (limit: number): ApiError =>
  new ApiError('too-large', t`A request's body can have at most ${limit} bytes.`);

function stirsWithin(request: IncomingMessage, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const settle = (stirred: boolean) => {
      clearTimeout(timer);
      request.off('readable', stir).off('close', stir);
      resolve(stirred);
    };
    const stir = () => settle(true);
    const timer = setTimeout(settle, milliseconds, false);
    request.on('readable', stir).on('close', stir);
  });
}

/** Bytes buy a sender time, up to `bodyTimeout`. Only waiting for them uses it up, so our own slowness does not. */
async function* arriving(
  request: IncomingMessage,
  settings: Settings,
  limit: number,
): AsyncGenerator<Buffer> {
  const { bodyTimeout, minBodyRate } = settings;
  let [credit, length] = [bodyTimeout * 1000, 0];
  for (;;) {
    const chunk = request.read() as Buffer | null;
    if (chunk) {
      if ((length += chunk.length) > limit) throw tooLarge(limit);
      credit = Math.min(credit + (chunk.length / minBodyRate) * 1000, bodyTimeout * 1000);
      yield chunk;
    } else if (request.complete && request.readableLength === 0) return;
    else if (request.destroyed) throw new ApiError('malformed', t`The body was cut off.`);
    else {
      const start = performance.now();
      if (credit <= 0 || !(await stirsWithin(request, credit))) {
        throw new ApiError(
          'too-slow',
          t`A body must come at ${minBodyRate} bytes a second or more, and pause for less than ${bodyTimeout} seconds.`,
        );
      }
      credit -= performance.now() - start;
    }
  }
}

/** A body that is read as a stream has no limit of its own, so the ratio bounds what a small one can grow into. */
async function* decoded(
  encoded: AsyncIterable<Buffer>,
  decoder: Transform & { bytesWritten?: number },
  settings: Settings,
  limit: number,
): AsyncGenerator<Buffer> {
  const { maxCompressionRatio } = settings;
  let length = 0;
  try {
    // A failure anywhere destroys the decoder, and so reaches the loop.
    for await (const chunk of pipeline(encoded, decoder, () => undefined) as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > limit) throw tooLarge(limit);
      if (length > Math.max(longestSource(settings), maxCompressionRatio * (decoder.bytesWritten ?? 0))) {
        throw new ApiError(
          'too-large',
          t`A compressed body can grow to at most ${maxCompressionRatio} times its size.`,
        );
      }
      yield chunk;
    }
  } catch (error) {
    if (error instanceof ApiError) throw error;
    throw new ApiError('malformed', t`The body is cut off, or is not compressed as Content-Encoding says.`);
  }
}

/** In someone else's app, a body parser may have been first. The usual ones leave the text as `rawBody`. */
async function* leftByHost({ request }: Context, limit: number): AsyncGenerator<Uint8Array> {
  const raw = await ('rawBody' in request ? request.rawBody : undefined);
  if (typeof raw !== 'string' && !(raw instanceof Uint8Array)) {
    throw new Error('Other middleware has read the body and left no rawBody. Mount Recension before it.');
  }
  if (Buffer.byteLength(raw) > limit) throw tooLarge(limit);
  yield Buffer.from(raw);
}

/** The body without its content coding, for as long as it keeps to the limits. */
export function receive(ctx: Context, settings: Settings, limit = Infinity): AsyncIterable<Uint8Array> {
  if (ctx.req.readableDidRead) return leftByHost(ctx, limit);
  const chunks = arriving(ctx.req, settings, limit);
  const coding = ctx.get('Content-Encoding').toLowerCase();
  if (coding === '' || coding === 'identity') return chunks;
  const createDecoder = decoders.get(coding);
  if (createDecoder) return decoded(chunks, createDecoder(), settings, limit);
  // RFC 9110 §12.5.3
  ctx.set('Accept-Encoding', 'gzip, deflate, br');
  throw new ApiError(
    'unsupported-media-type',
    t`The coding “${coding}” is not taken here. Use gzip, deflate or br.`,
  );
}

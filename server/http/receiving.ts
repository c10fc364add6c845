import type { IncomingMessage } from 'node:http';
import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Context } from 'koa';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import { maxSourceLength, type Settings } from '../model/settings.ts';

// RFC 9110 §8.4.1
const decoders = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

export const tooLarge = (limit: number): ApiError =>
  new ApiError('too-large', t`A request's body can have at most ${limit} bytes.`);

function readableWithin(request: IncomingMessage, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const settle = (isReadable: boolean) => {
      clearTimeout(timer);
      request.off('readable', onReadable).off('close', onReadable);
      resolve(isReadable);
    };
    const onReadable = () => settle(true);
    const timer = setTimeout(settle, milliseconds, false);
    request.on('readable', onReadable).on('close', onReadable);
  });
}

/** Reads a body and refuses a slow sender. Each byte earns time, up to `bodyTimeout`, and only waiting for the sender spends it. */
async function* rateChecked(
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
      if (credit <= 0 || !(await readableWithin(request, credit))) {
        throw new ApiError(
          'too-slow',
          t`A body must come at ${minBodyRate} bytes a second or more, and pause for less than ${bodyTimeout} seconds.`,
        );
      }
      credit -= performance.now() - start;
    }
  }
}

/** Decompresses a body. A streamed body has no size limit, so the compression ratio is what stops a zip bomb. */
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
      if (length > Math.max(maxSourceLength(settings), maxCompressionRatio * (decoder.bytesWritten ?? 0))) {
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

/** The body that a host app's parser has already consumed. Common parsers leave it as `rawBody`. */
async function* bufferedByHost({ request }: Context, limit: number): AsyncGenerator<Uint8Array> {
  const raw = await ('rawBody' in request ? request.rawBody : undefined);
  if (typeof raw !== 'string' && !(raw instanceof Uint8Array)) {
    throw new Error('Other middleware has read the body and left no rawBody. Mount Recension before it.');
  }
  if (Buffer.byteLength(raw) > limit) throw tooLarge(limit);
  yield Buffer.from(raw);
}

/** Streams the decompressed body, and throws once it breaks a limit of size or speed. */
export function receive(ctx: Context, settings: Settings, limit = Infinity): AsyncIterable<Uint8Array> {
  if (ctx.req.readableDidRead) return bufferedByHost(ctx, limit);
  const chunks = rateChecked(ctx.req, settings, limit);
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

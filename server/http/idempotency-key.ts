import { createHash } from 'node:crypto';
import { t } from '../../language/phrase.ts';
import type { Item } from '../framework/resource.ts';
import { ApiError } from '../model/errors.ts';
import type { Idempotency } from '../model/idempotency.ts';
import type { Exchange } from './exchange.ts';

const maxKeyLength = 255;

/** Reads the `Idempotency-Key` header. The digest names the target by its ids, so a retry matches under any layout. */
export function idempotencyOf(exchange: Exchange, { kind, keys }: Item): Idempotency | undefined {
  const { ctx, session, body } = exchange;
  const key = exchange.header('Idempotency-Key')?.replace(/^"(.*)"$/, '$1');
  if (key === undefined || !session.identity) return undefined;
  if (key.length > maxKeyLength)
    throw new ApiError('malformed', t`Idempotency-Key can have at most ${maxKeyLength} characters.`);
  const ids = Object.values(keys).map((named) => named?.id);
  const target = JSON.stringify([ctx.method, kind, ids.sort(), ctx.querystring]);
  const digest = async () =>
    createHash('sha256')
      .update(target)
      .update(await body.bytes())
      .digest('base64url');
  return { key, digest };
}

import { createHash, hash } from 'node:crypto';
import { stringify } from '../../json/stringify.ts';
import { t } from '../../language/phrase.ts';
import type { Submitted } from '../framework/input.ts';
import type { Item } from '../framework/resource.ts';
import { ApiError } from '../model/errors.ts';
import type { Idempotency } from '../model/idempotency.ts';
import type { Exchange } from './exchange.ts';

const maxKeyLength = 255;

const byName = (a: { name: string }, b: { name: string }) =>
  Number(a.name > b.name) - Number(a.name < b.name);

/** What a multipart form says, whatever its boundary, its encodings and the order of its fields. */
function meaningOf({ fields, uploads = [] }: Submitted): string {
  const values = [...fields].map(([name, value]) => ({ name, value: stringify(value) }));
  const files = uploads.map(({ name, fileName, mediaType, charset, bytes }) => ({
    name,
    value: [fileName, mediaType, charset, hash('sha256', bytes)],
  }));
  return JSON.stringify([...values, ...files].sort(byName));
}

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
      .update(
        body.mediaType === 'multipart/form-data'
          ? meaningOf((await body.input()).submitted)
          : await body.bytes(),
      )
      .digest('base64url');
  return { key, digest };
}

import { decode } from '../../json/decode.ts';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import { fieldsFrom, type FormEntry } from '../framework/form-data.ts';
import type { Submitted, Upload } from '../framework/input.ts';
import { readAll, partsIn } from '../framework/multipart.ts';

const maxFields = 20_000;

const tooManyFields = () => new ApiError('too-large', t`A form can have at most ${maxFields} fields.`);

/** Undoes percent-encoding. A regular expression would allocate an object for each of millions of escapes. */
function octetsOf(escaped: string): Uint8Array {
  const octets = Buffer.allocUnsafe(escaped.length);
  let length = 0;
  for (let index = 0; index < escaped.length; index++) {
    const hex = escaped[index] === '%' ? escaped.slice(index + 1, index + 3) : '';
    if (hex !== '' && /^[\da-f]{2}$/i.test(hex)) {
      octets[length++] = parseInt(hex, 16);
      index += 2;
    } else octets[length++] = escaped[index] === '+' ? 0x20 : escaped.charCodeAt(index);
  }
  return octets.subarray(0, length);
}

/** Reads a URL-encoded form. `URLSearchParams` would silently turn invalid bytes into U+FFFD. */
export function readUrlEncoded(bytes: Uint8Array, charset?: string): Submitted {
  const body = Buffer.from(bytes).toString('latin1');
  if (body.startsWith('{"')) {
    throw new ApiError(
      'unsupported-media-type',
      t`This body looks like JSON. Send it with Content-Type: application/json.`,
    );
  }
  const pairs = body.split('&', maxFields + 1);
  if (pairs.length > maxFields) throw tooManyFields();
  const entries = pairs.map((pair) => {
    const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decode(octetsOf(pair.slice(0, split)), charset);
    return { name, bytes: octetsOf(pair.slice(split + 1)), charset };
  });
  return { fields: fieldsFrom(entries) };
}

export async function readMultipart(body: Uint8Array, contentType: string): Promise<Submitted> {
  const entries: FormEntry[] = [];
  const uploads: Upload[] = [];
  let count = 0;
  for await (const { isFile, chunks, ...part } of partsIn([body], contentType)) {
    if (++count > maxFields) throw tooManyFields();
    const bytes = await readAll(chunks);
    if (!isFile) entries.push({ bytes, ...part });
    // A page sends an empty part without a name when no file was chosen.
    else if (bytes.length > 0 || part.fileName) uploads.push({ bytes, ...part });
    // The body is already in memory, so the loop must yield to let other requests run.
    if (count % 500 === 0) await new Promise(setImmediate);
  }
  return { fields: fieldsFrom(entries), uploads };
}

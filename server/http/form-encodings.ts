import { decode } from '../../json/decode.ts';
import type { JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { ApiError } from '../model/errors.ts';
import type { Submitted } from '../framework/input.ts';
import { readAll, partsIn } from '../framework/multipart.ts';

const maxFields = 20_000;

const tooManyFields = () => new ApiError('too-large', t`A form can have at most ${maxFields} fields.`);

/** A name that comes more than once makes an array. */
function addField(fields: JsonObject, name: string, value: string): void {
  const earlier = fields.get(name);
  if (Array.isArray(earlier)) earlier.push(value);
  else fields.set(name, earlier === undefined ? value : [earlier, value]);
}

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
  const unescape = (text: string) => decode(octetsOf(text), charset);
  const body = Buffer.from(bytes).toString('latin1');
  if (body.startsWith('{"')) {
    throw new ApiError(
      'unsupported-media-type',
      t`This body looks like JSON. Send it with Content-Type: application/json.`,
    );
  }
  const fields: JsonObject = new Map();
  const pairs = body.split('&', maxFields + 1);
  if (pairs.length > maxFields) throw tooManyFields();
  for (const pair of pairs) {
    const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
    addField(fields, unescape(pair.slice(0, split)), unescape(pair.slice(split + 1)));
  }
  return { fields };
}

export async function readMultipart(body: Uint8Array, contentType: string): Promise<Submitted> {
  const submitted: Submitted = { fields: new Map() };
  let count = 0;
  for await (const { name, isFile, chunks, ...type } of partsIn([body], contentType)) {
    if (++count > maxFields) throw tooManyFields();
    const bytes = await readAll(chunks);
    if (!isFile) addField(submitted.fields, name, decode(bytes, type.charset));
    // A page sends an empty part without a name when no file was chosen.
    else if (bytes.length > 0 || type.fileName) submitted.file = { bytes, ...type };
    // The body is already in memory, so the loop must yield to let other requests run.
    if (count % 500 === 0) await new Promise(setImmediate);
  }
  return submitted;
}

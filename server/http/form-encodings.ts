import busboy from 'busboy';
import { decode } from '../../json/decode.ts';
import type { JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { Refusal } from '../model/refusal.ts';
import type { Submitted } from '../resources/kit/input.ts';

const mostFields = 20_000;

const tooManyFields = () => new Refusal('too-large', t`A form can have at most ${mostFields} fields.`);

/** A name that comes more than once makes an array. */
function addField(fields: JsonObject, name: string, value: string): void {
  const earlier = fields.get(name);
  if (Array.isArray(earlier)) earlier.push(value);
  else fields.set(name, earlier === undefined ? value : [earlier, value]);
}

/** A loop, since a replacing pattern would keep an object for each of millions of escapes. */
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

/** `URLSearchParams` would turn bytes that are not valid into U+FFFD without a word. */
export function readUrlEncoded(bytes: Uint8Array, charset?: string): Submitted {
  const unescape = (text: string) => decode(octetsOf(text), charset);
  const body = Buffer.from(bytes).toString('latin1');
  if (body.startsWith('{"')) {
    throw new Refusal(
      'unsupported-media-type',
      t`This body looks like JSON. Send it with Content-Type: application/json.`,
    );
  }
  const fields: JsonObject = new Map();
  const pairs = body.split('&', mostFields + 1);
  if (pairs.length > mostFields) throw tooManyFields();
  for (const pair of pairs) {
    const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
    addField(fields, unescape(pair.slice(0, split)), unescape(pair.slice(split + 1)));
  }
  return { fields };
}

export function readMultipart(bytes: Uint8Array, contentType: string): Promise<Submitted> {
  const submitted: Submitted = { fields: new Map() };
  const texts: [name: string, octets: string][] = [];
  return new Promise<void>((resolve, reject) => {
    // Latin-1 hands the bytes over as they came, for the strict decoder.
    const options = {
      defCharset: 'latin1',
      defParamCharset: 'utf8',
      limits: { fieldSize: bytes.length + 1, parts: mostFields + 1 },
    };
    busboy({ headers: { 'content-type': contentType }, ...options })
      .on('field', (name, octets) => texts.push([name, octets]))
      .on('file', (_, stream, { filename, mimeType }) => {
        stream
          .on('error', reject)
          .toArray()
          .then((chunks: Buffer[]) => {
            // A page sends an empty part without a name when no file was chosen.
            if (chunks.length > 0 || filename)
              submitted.file = { bytes: Buffer.concat(chunks), fileName: filename, mediaType: mimeType };
          }, reject);
      })
      .on('partsLimit', () => reject(tooManyFields()))
      .on('error', reject)
      .on('close', () => setImmediate(resolve))
      .end(bytes);
  }).then(
    () => {
      for (const [name, octets] of texts)
        addField(submitted.fields, name, decode(Buffer.from(octets, 'latin1')));
      return submitted;
    },
    (error: unknown) => {
      if (error instanceof Refusal) throw error;
      throw new Refusal('malformed', t`The multipart body is damaged, cut off or has no boundary.`);
    },
  );
}

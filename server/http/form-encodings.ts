import busboy from 'busboy';
import { decode } from '../../json/decode.ts';
import type { JsonObject } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { Refusal } from '../model/refusal.ts';
import type { Submitted } from '../resources/kit/input.ts';

/** A name that comes more than once makes an array. */
function addField(fields: JsonObject, name: string, value: string): void {
  const earlier = fields.get(name);
  if (Array.isArray(earlier)) earlier.push(value);
  else fields.set(name, earlier === undefined ? value : [earlier, value]);
}

/** `URLSearchParams` would turn bytes that are not valid into U+FFFD without a word. */
export function readUrlEncoded(bytes: Uint8Array, charset?: string): Submitted {
  const unescape = (text: string) => {
    const octets = text.replace(/\+|%([\da-f]{2})/gi, (_, hex?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : ' ',
    );
    return decode(Buffer.from(octets, 'latin1'), charset);
  };
  const body = Buffer.from(bytes).toString('latin1');
  if (body.startsWith('{"')) {
    throw new Refusal(
      'unsupported-media-type',
      t`This body looks like JSON. Send it with Content-Type: application/json.`,
    );
  }
  const fields: JsonObject = new Map();
  for (const pair of body.split('&')) {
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
      limits: { fieldSize: bytes.length + 1 },
    };
    busboy({ headers: { 'content-type': contentType }, ...options })
      .on('field', (name, octets) => texts.push([name, octets]))
      .on('file', (_, stream, { filename, mimeType }) => {
        stream
          .on('error', reject)
          .toArray()
          .then((chunks: Buffer[]) => {
            if (chunks.length > 0)
              submitted.file = { bytes: Buffer.concat(chunks), fileName: filename, mediaType: mimeType };
          }, reject);
      })
      .on('error', reject)
      .on('close', () => setImmediate(resolve))
      .end(bytes);
  }).then(
    () => {
      for (const [name, octets] of texts)
        addField(submitted.fields, name, decode(Buffer.from(octets, 'latin1')));
      return submitted;
    },
    () => {
      throw new Refusal('malformed', t`The multipart body is damaged, cut off or has no boundary.`);
    },
  );
}

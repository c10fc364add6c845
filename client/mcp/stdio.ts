import { PassThrough, type Readable, type Writable } from 'node:stream';
import { INVALID_REQUEST, type RequestId } from '@modelcontextprotocol/server';
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import type { Client } from '../core/index.ts';
import { createBridge, maxMessageBytes } from './bridge.ts';

/** What is kept of a line that is too long. */
interface Ends {
  head: string;
  tail: string;
}

const endLength = 1024;

/** Yields each line with its newline, or only its two ends if it is longer than a message may be. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer | Ends, void> {
  let parts: Buffer[] = [];
  let length = 0;
  let head: string | undefined;
  for await (let chunk of input) {
    while (chunk.length > 0) {
      const end = chunk.indexOf('\n') + 1;
      const part = chunk.subarray(0, end || chunk.length);
      chunk = chunk.subarray(part.length);
      parts.push(part);
      length += part.length;
      if (length > maxMessageBytes) {
        const kept = Buffer.concat(parts);
        head ??= kept.toString('utf8', 0, endLength);
        parts = [kept.subarray(-endLength)];
      }
      if (!end) continue;
      const line = Buffer.concat(parts);
      yield head === undefined ? line : { head, tail: line.toString() };
      [parts, length, head] = [[], 0, undefined];
    }
  }
}

const idMember = String.raw`"id"\s*:\s*(-?\d+|"[^"\\\x00-\x1f]*")\s*`;
const shortMember = String.raw`"(?:jsonrpc|method)"\s*:\s*"[^"]*"\s*`;

/** Finds a request's id, which stands before or after its `params`, so that the host knows which call failed. */
function idOf({ head, tail }: Ends): RequestId | undefined {
  const [, id] =
    new RegExp(String.raw`^\s*\{\s*(?:${shortMember},\s*)*${idMember},`).exec(head) ??
    new RegExp(String.raw`,\s*${idMember}(?:,\s*${shortMember})*\}\s*$`).exec(tail) ??
    [];
  return id === undefined ? undefined : (JSON.parse(id) as RequestId);
}

/** Serves the bridge until its input ends. Calls that are in progress then are still answered. */
export async function serveOverStdio(
  api: Client<unknown>,
  { stdin, stdout }: { stdin: Readable; stdout: Writable },
  options: { readOnly?: boolean },
): Promise<void> {
  // The SDK's transport closes without a reply on a line that is too long, and drops its calls when its input
  // ends. So it reads a stream that holds no such line and never ends.
  const messages = new PassThrough();
  const transport = new StdioServerTransport(messages, stdout, { maxBufferSize: Infinity });
  serveStdio(() => createBridge(api, options), { transport });

  const message = `A message may have ${maxMessageBytes / 2 ** 20} MiB at most. Nothing was sent to the API.`;
  for await (const line of linesOf(stdin)) {
    if (Buffer.isBuffer(line)) messages.write(line);
    else await transport.send({ jsonrpc: '2.0', id: idOf(line), error: { code: INVALID_REQUEST, message } });
  }
}

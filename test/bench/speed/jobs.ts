import autocannon from 'autocannon';
import { percentile } from '../kit/figures.ts';
import { madeUpContent } from '../kit/project.ts';
import { send, unseen } from '../kit/requests.ts';
import type { Target } from './target.ts';

export const connections = 16;

export interface Figures {
  answered: number;
  rate: number;
  p99: number;
  failed: number;
}

const pathOf = (url: string) => url.slice(url.indexOf('/', 'http://'.length));

/** Autocannon's own percentiles are whole milliseconds, which is too coarse here. */
function run(options: autocannon.Options): Promise<Figures> {
  const waits: number[] = [];
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const instance = autocannon({ connections, timeout: 60, ...options }, (error, result) => {
      if (error) return reject(error);
      const rate = waits.length / ((performance.now() - start) / 1000);
      resolve({
        answered: waits.length,
        rate,
        p99: percentile(waits, 0.99),
        failed: result.non2xx + result.errors,
      });
    });
    instance.on('response', (_client, status, _bytes, wait) => status < 300 && waits.push(wait));
  });
}

const repeat = ([url]: string[], { headers }: Target, duration: number) =>
  run({ url: url!, headers, duration });

function spread(urls: string[], { headers }: Target, duration: number): Promise<Figures> {
  let turn = 0;
  const setupRequest = (request) => ({ ...request, path: pathOf(unseen(urls[turn++ % urls.length]!)) });
  return run({ url: urls[0]!, headers, duration, requests: [{ setupRequest }] });
}

/** Each connection keeps saving one document, guarded by the ETag of its last save. */
async function save({ saves, headers }: Target, duration: number): Promise<Figures> {
  const urls = saves.splice(-connections);
  const lines = await Promise.all(urls.map(async (url) => ({ url, etag: (await send(url, headers)).etag })));
  const text = JSON.stringify(madeUpContent(-1));
  let count = 0;
  function setupClient(client: autocannon.Client) {
    const line = lines.pop()!;
    client.setRequests([
      {
        method: 'PUT',
        path: pathOf(line.url),
        setupRequest: (request) => ({
          ...request,
          headers: { ...headers, 'Content-Type': 'application/json', 'If-Match': line.etag },
          body: text.replace('-1', String(++count)),
        }),
        onResponse: (_status, _body, _context, replied) => (line.etag = replied?.ETag ?? replied?.etag),
      },
    ]);
  }
  return run({ url: urls[0]!, duration, setupClient });
}

export const jobs: Record<string, (target: Target, seconds: number) => Promise<Figures>> = {
  'read, no URI twice': (target, seconds) => spread(target.reads, target, seconds),
  'page, no URI twice': (target, seconds) => spread(target.pages, target, seconds),
  'read, one URI': (target, seconds) => repeat(target.reads, target, seconds),
  'page, one URI': (target, seconds) => repeat(target.pages, target, seconds),
  save,
};

import { afterEach, expect, it, vi } from 'vitest';
import { Logger } from '../../../server/logger.ts';
import { StoreError } from '../../../server/store/store.ts';

function openLogger() {
  const lines = [];
  return { lines, logger: new Logger('error', { write: (line) => lines.push(JSON.parse(line)) }) };
}
const request = (requestId) => ({ requestId, method: 'GET', path: '/' });

afterEach(() => vi.useRealTimers());

it("tells each request's fault with its id, and without secrets or the error's other members", () => {
  const { lines, logger } = openLogger();
  const message = `mongodb://someone:made@up@db.example/x refused rec_${'a'.repeat(43)}`;
  for (const id of ['one', 'two'])
    logger.failure(Object.assign(new Error(message), { cookie: 'crumbs' }), request(id));
  expect(lines).toMatchObject([
    { requestId: 'one', msg: 'mongodb://***@db.example/x refused rec_***' },
    { requestId: 'two' },
  ]);
  expect(JSON.stringify(lines)).not.toMatch(/made@up|aaaa|crumbs/);
});

it('tells an outage once a minute, with a count', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { lines, logger } = openLogger();
  const fail = (id) => logger.failure(new StoreError('unreachable', `Down ${id}.`), request(id));
  for (const id of ['1', '2', '3']) fail(id);
  vi.setSystemTime(Date.now() + 60_000);
  fail('4');
  expect(lines.map(({ msg, repeats }) => [msg, repeats])).toEqual([
    ['Down 1.', undefined],
    ['Down 4.', 2],
  ]);
});

import { afterEach, expect, it, vi } from 'vitest';
import { Logbook } from '../../../server/logbook.ts';
import { StoreFailure } from '../../../server/store/store.ts';

function openLogbook() {
  const lines = [];
  return { lines, logbook: new Logbook('error', { write: (line) => lines.push(JSON.parse(line)) }) };
}
const request = (requestId) => ({ requestId, method: 'GET', path: '/' });

afterEach(() => vi.useRealTimers());

it("tells each request's fault with its id, and without secrets or the error's other members", () => {
  const { lines, logbook } = openLogbook();
  const message = `mongodb://someone:made@up@db.example/x refused rec_${'a'.repeat(43)}`;
  for (const id of ['one', 'two'])
    logbook.failure(Object.assign(new Error(message), { cookie: 'crumbs' }), request(id));
  expect(lines).toMatchObject([
    { requestId: 'one', msg: 'mongodb://***@db.example/x refused rec_***' },
    { requestId: 'two' },
  ]);
  expect(JSON.stringify(lines)).not.toMatch(/made@up|aaaa|crumbs/);
});

it('tells an outage once a minute, with a count', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const { lines, logbook } = openLogbook();
  const fail = (id) => logbook.failure(new StoreFailure('unreachable', `Down ${id}.`), request(id));
  for (const id of ['1', '2', '3']) fail(id);
  vi.setSystemTime(Date.now() + 60_000);
  fail('4');
  expect(lines.map(({ msg, repeats }) => [msg, repeats])).toEqual([
    ['Down 1.', undefined],
    ['Down 4.', 2],
  ]);
});

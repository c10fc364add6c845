import { expect, it } from 'vitest';
import { lockstep } from '../../../server/http/lockstep.ts';

/** Sends requests in one turn, each of which takes two steps, and returns the steps in the order in which they ran. */
async function stepsOf(count: number, fails: (request: number) => boolean = () => false) {
  const middleware = lockstep();
  const steps: string[] = [];
  const requests = Array.from({ length: count }, (_, request) =>
    middleware({}, async () => {
      steps.push(`load ${request}`);
      await Promise.resolve();
      if (fails(request)) throw new Error('Made to fail.');
      steps.push(`reply ${request}`);
    }),
  );
  expect(steps).toEqual([]);
  return { steps, outcomes: (await Promise.allSettled(requests)).map(({ status }) => status) };
}

it('takes the requests of one turn through each step together, and lets one fail alone', async () => {
  const { steps, outcomes } = await stepsOf(3, (request) => request === 1);
  expect(steps).toEqual(['load 0', 'load 1', 'load 2', 'reply 0', 'reply 2']);
  expect(outcomes).toEqual(['fulfilled', 'rejected', 'fulfilled']);
});

it('answers the first of a flood before it starts the last, and keeps their order', async () => {
  const { steps } = await stepsOf(100);
  expect(steps.indexOf('reply 0')).toBeLessThan(steps.indexOf('load 99'));
  expect(steps.filter((step) => step.startsWith('reply'))).toEqual(
    Array.from({ length: 100 }, (_, request) => `reply ${request}`),
  );
});

it('leaves no request of a flood to the next turn, in which its connection may be found half closed', async () => {
  const middleware = lockstep();
  let started = 0;
  for (let request = 0; request < 100; request++) void middleware({}, async () => started++);
  await new Promise(setImmediate);
  expect(started).toBe(100);
});

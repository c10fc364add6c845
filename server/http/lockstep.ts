import type { Middleware } from 'koa';

/** A larger group gains little more, and would hold all its replies in memory before the first is sent. */
const maxGroupSize = 32;

/**
 * Starts the requests that arrived in one turn of the event loop together. They then pass through each step one after
 * another, while its code is still in the processor's caches, and share their reads of the store. A request that arrives
 * alone waits only for the end of its turn.
 */
export function lockstep(): Middleware {
  const waiting: (() => void)[] = [];
  function startGroup(): void {
    for (const start of waiting.splice(0, maxGroupSize)) start();
    if (waiting.length > 0) setImmediate(startGroup);
  }
  const turn = () =>
    new Promise<void>((start) => {
      if (waiting.push(start) === 1) setImmediate(startGroup);
    });
  return (_, next) => turn().then(next);
}

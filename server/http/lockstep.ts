import { setImmediate } from 'node:timers/promises';
import type { Middleware } from 'koa';

/** A larger group gains little more, and would hold all its replies in memory before the first is sent. */
const maxGroupSize = 32;

/**
 * Starts the requests that arrived in one turn of the event loop together. They then pass through each step one after
 * another, while its code is still in the processor's caches, and share their reads of the store. No request waits beyond
 * the end of its turn: in the next, Node would drop one whose sender has closed its half of the connection.
 */
export function lockstep(): Middleware {
  let groupStart = Promise.resolve();
  let placesLeft = 0;
  return (_, next) => {
    if (placesLeft === 0) {
      placesLeft = maxGroupSize;
      groupStart = setImmediate().then(() => void (placesLeft = 0));
    }
    placesLeft--;
    return groupStart.then(next);
  };
}

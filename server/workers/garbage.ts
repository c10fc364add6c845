import { getHeapStatistics } from 'node:v8';

/** A heap that has grown by less, in bytes, is not worth the hundredths of a second that a collection takes. */
const minGrowth = 32 * 2 ** 20;

const heapSize = () => getHeapStatistics().used_heap_size;

let sizeAfterCollection = heapSize();

/**
 * Collects this thread's garbage if there may be much, and hands the memory back to the system. V8 collects only as a
 * thread allocates, so an idle thread would hold on to all the trees that its last job parsed.
 */
export async function releaseGarbage(): Promise<void> {
  if (heapSize() < sizeAfterCollection + minGrowth || !process.features.inspector) return;
  // The inspector is the one way to ask for a collection that needs no flag. This session opens no port.
  const { Session } = await import('node:inspector/promises');
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  // V8 answers from within the collector's task, and disconnecting there would deadlock.
  await new Promise(setImmediate);
  session.disconnect();
  sizeAfterCollection = heapSize();
}

import { getHeapStatistics } from 'node:v8';
import { MessageChannel, type MessagePort, parentPort, threadId } from 'node:worker_threads';
import { type Outcome, outcomeOfError } from './outcome.ts';

export interface Job {
  id: number;
  module: string;
  exportName: string;
  args: readonly unknown[];
  isLarge: boolean;
}

/** Says that a job has started or, with `lastOutcome`, that it is done and its thread is to be ended. */
export interface Report {
  id: number;
  threadId: number;
  /** The port on which the outcome waits, so that it is unpacked only once the thread's memory is free. */
  lastOutcome?: MessagePort;
}

/** In bytes. V8 collects only as a thread allocates, so an idle one would hold on to the trees that its last job parsed. */
const maxIdleHeap = 48 * 2 ** 20;

const report = (message: Report, transferred?: MessagePort[]) =>
  parentPort?.postMessage(message, transferred);

/** A result of bytes is moved to the other thread, which spares two copies, unless it shares its memory with others. */
function buffersIn(outcome: Outcome): ArrayBuffer[] {
  if (!('result' in outcome && outcome.result instanceof Uint8Array)) return [];
  const { buffer, byteLength } = outcome.result;
  return buffer instanceof ArrayBuffer && buffer.byteLength === byteLength ? [buffer] : [];
}

/** The entry point of each worker thread: imports the job's module and calls its export. */
export default async function work({ id, module, exportName, args, isLarge }: Job): Promise<Outcome> {
  const exported = ((await import(module)) as Record<string, unknown>)[exportName];
  if (typeof exported !== 'function') throw new TypeError(`${module} exports no function ${exportName}.`);
  // Tells the pool to start the job's timeout, which must not count thread start-up or module loading.
  report({ id, threadId });
  let outcome: Outcome;
  try {
    outcome = { result: await Reflect.apply(exported, undefined, args) };
  } catch (error) {
    outcome = outcomeOfError(error);
  }
  if (!isLarge || getHeapStatistics().total_heap_size <= maxIdleHeap) return outcome;
  // Piscina ends a thread only when its task is aborted, so the task stays open until the pool has done that.
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(outcome, buffersIn(outcome));
  report({ id, threadId, lastOutcome: port2 }, [port2]);
  return new Promise(() => undefined);
}

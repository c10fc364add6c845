import { parentPort } from 'node:worker_threads';
import { releaseGarbage } from './garbage.ts';
import { type Outcome, outcomeOfError } from './outcome.ts';

export interface Job {
  id: number;
  module: string;
  exportName: string;
  args: readonly unknown[];
}

/** The entry point of each worker thread: imports the job's module and calls its export. */
export default async function work({ id, module, exportName, args }: Job): Promise<Outcome> {
  const exported = ((await import(module)) as Record<string, unknown>)[exportName];
  if (typeof exported !== 'function') throw new TypeError(`${module} exports no function ${exportName}.`);
  // Tells the pool to start the job's timeout, which must not count thread start-up or module loading.
  parentPort?.postMessage(id);
  try {
    return { result: await Reflect.apply(exported, undefined, args) };
  } catch (error) {
    return outcomeOfError(error);
  } finally {
    await releaseGarbage();
  }
}

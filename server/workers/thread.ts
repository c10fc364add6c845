import { parentPort } from 'node:worker_threads';

export interface Job {
  id: number;
  module: string;
  exportName: string;
  args: readonly unknown[];
}

/** What each thread of the pool does with a job. */
export default async function work({ id, module, exportName, args }: Job): Promise<unknown> {
  const exported = ((await import(module)) as Record<string, unknown>)[exportName];
  if (typeof exported !== 'function') throw new TypeError(`${module} exports no function ${exportName}.`);
  // Starts the job's clock, which must not count the start of a thread or the loading of modules.
  parentPort?.postMessage(id);
  return Reflect.apply(exported, undefined, args);
}

// The entry point of the writer thread. It replies once when it is ready, and then to each request, in order.
import { parentPort, workerData } from 'node:worker_threads';
import { Database } from './driver.ts';
import { codeOf } from './errors.ts';
import { Executor, type Write } from './executor.ts';
import { busyTimeoutMs, configure } from './pragmas.ts';

export type Request = readonly Write[] | 'close';

/** A SQLite error travels as its parts, because copying an error between threads drops its code. */
export type Reply = { changes: number[] } | { code: string; message: string };

const database = new Database(workerData as string, { timeout: busyTimeoutMs, fileMustExist: true });
configure(database);
const executor = new Executor(database);

function replyTo(request: Request): Reply {
  try {
    if (request !== 'close') return { changes: executor.commit(request) };
    database.close();
    return { changes: [] };
  } catch (error) {
    return { code: codeOf(error), message: error instanceof Error ? error.message : String(error) };
  }
}

parentPort?.on('message', (request: Request) => parentPort?.postMessage(replyTo(request)));
parentPort?.postMessage({ changes: [] } satisfies Reply);

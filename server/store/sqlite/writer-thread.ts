// The entry point of the writer thread. It answers each request on its port, in order.
import { type MessagePort, workerData } from 'node:worker_threads';
import { Database } from './driver.ts';
import { codeOf } from './errors.ts';
import { Executor, type Write } from './executor.ts';
import { busyTimeoutMs, configure } from './pragmas.ts';

export type Request = readonly Write[] | 'check' | 'close';

/** A SQLite error travels as its parts, because copying an error between threads drops its code. */
export type Reply = { result: unknown } | { code: string; message: string };

const { path, port } = workerData as { path: string; port: MessagePort };
const database = new Database(path, { timeout: busyTimeoutMs, fileMustExist: true });
configure(database);
const executor = new Executor(database);
let dataVersion: number | undefined;

/** Whether another connection may have committed since the previous call. */
function checkForOtherCommits(): boolean {
  const previous = dataVersion;
  dataVersion = executor.statement<number>('PRAGMA data_version').get();
  return dataVersion !== previous;
}

function handle(request: Request): unknown {
  if (request === 'check') return checkForOtherCommits();
  if (request !== 'close') return executor.commit(request);
  database.close();
  return undefined;
}

function replyTo(request: Request): Reply {
  try {
    return { result: handle(request) };
  } catch (error) {
    return { code: codeOf(error), message: error instanceof Error ? error.message : String(error) };
  }
}

port.on('message', (request: Request) => port.postMessage(replyTo(request)));

import { Worker } from 'node:worker_threads';
import { threadExecArgv, withOwnExtension } from '../../workers/thread-entry.ts';
import { StoreError } from '../store.ts';
import { Database } from './driver.ts';
import type { Write } from './executor.ts';
import type { Reply, Request } from './writer-thread.ts';

/** Commits on a thread with a connection of its own, so that statements, syncs and checkpoints hold up no request. */
export class Writer {
  readonly #worker: Worker;
  /** The requests that await a reply, oldest first. The thread keeps the process alive only while there are any. */
  readonly #calls: { resolve: (changes: number[]) => void; reject: (error: Error) => void }[] = [];
  #state: 'starting' | 'ready' | 'ended' = 'starting';

  /** `onFailure` is called if the thread cannot start, or ends without being closed. */
  constructor(path: string, onFailure: (error: StoreError) => void) {
    this.#worker = new Worker(withOwnExtension(new URL('./writer-thread.ts', import.meta.url)), {
      execArgv: threadExecArgv,
      workerData: path,
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    const onReady = () => {
      if (this.#state === 'starting') this.#state = 'ready';
    };
    this.#calls.push({ resolve: onReady, reject: () => undefined });
    this.#worker.on('message', (reply: Reply) => this.#settle(reply));

    let cause: unknown;
    this.#worker.on('error', (error) => (cause = error));
    this.#worker.on('exit', () => {
      const wasClosed = this.#state === 'ended';
      this.#state = 'ended';
      const error = new StoreError('unreachable', `The thread that writes to ${path} has stopped.`, {
        cause,
      });
      for (const call of this.#calls.splice(0)) call.reject(error);
      if (!wasClosed) onFailure(error);
    });
  }

  /** Call `commit` only while this is true. */
  get isReady(): boolean {
    return this.#state === 'ready';
  }

  /** Like `Executor.commit`. After a `StoreError`, it is not known whether the writes were committed. */
  commit(writes: readonly Write[]): Promise<number[]> {
    return this.#request(writes);
  }

  /** Ends the thread, once it has answered the earlier requests. */
  async close(): Promise<void> {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    await this.#request('close').catch(() => undefined);
    await this.#worker.terminate();
  }

  #request(request: Request): Promise<number[]> {
    return new Promise((resolve, reject) => {
      this.#worker.postMessage(request);
      if (this.#calls.push({ resolve, reject }) === 1) this.#worker.ref();
    });
  }

  #settle(reply: Reply): void {
    const call = this.#calls.shift();
    if (this.#calls.length === 0 && this.#state !== 'ended') this.#worker.unref();
    if ('changes' in reply) call?.resolve(reply.changes);
    else
      call?.reject(
        reply.code ? new Database.SqliteError(reply.message, reply.code) : new Error(reply.message),
      );
  }
}

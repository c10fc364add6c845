import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { threadExecArgv, withOwnExtension } from '../../workers/thread-entry.ts';
import { StoreError } from '../store.ts';
import { Database } from './driver.ts';
import type { Write } from './executor.ts';
import type { Reply, Request } from './writer-thread.ts';

/** Commits on a thread with a connection of its own, so that statements, syncs and checkpoints hold up no request. */
export class Writer {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  /** The requests that await a reply, oldest first. The thread keeps the process alive only while there are any. */
  readonly #calls: { resolve: (result: unknown) => void; reject: (error: Error) => void }[] = [];
  #state: 'starting' | 'ready' | 'ended' = 'starting';

  /** `onFailure` is called if the thread cannot start, or ends without being closed. */
  constructor(path: string, onFailure: (error: StoreError) => void) {
    const { port1, port2 } = new MessageChannel();
    this.#worker = new Worker(withOwnExtension(new URL('./writer-thread.ts', import.meta.url)), {
      execArgv: threadExecArgv,
      workerData: { path, port: port2 },
      transferList: [port2],
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    this.#port = port1.on('message', (reply: Reply) => this.#settle(reply));
    this.#port.unref();

    let cause: unknown;
    this.#worker.on('error', (error) => (cause = error));
    this.#worker.on('exit', () => {
      const wasClosed = this.#state === 'ended';
      this.#state = 'ended';
      this.poll();
      const error = new StoreError('unreachable', `The thread that writes to ${path} has stopped.`, {
        cause,
      });
      for (const call of this.#calls.splice(0)) call.reject(error);
      if (!wasClosed) onFailure(error);
    });
    void this.sawOtherCommits().then(() => {
      if (this.#state === 'starting') this.#state = 'ready';
    });
  }

  /** Call `commit` and `sawOtherCommits` only while this is true. */
  get isReady(): boolean {
    return this.#state === 'ready';
  }

  /** Like `Executor.commit`. After a `StoreError`, it is not known whether the writes were committed. */
  commit(writes: readonly Write[]): Promise<number[]> {
    return this.#request(writes) as Promise<number[]>;
  }

  /** Whether a connection other than the thread's may have committed since the previous call. It never rejects. */
  sawOtherCommits(): Promise<boolean> {
    return this.#request('check').then(Boolean, () => true);
  }

  /** Takes the replies that have arrived, without waiting for the event loop's next turn. */
  poll(): void {
    while (this.#calls.length > 0) {
      const received = receiveMessageOnPort(this.#port);
      if (!received) return;
      this.#settle(received.message as Reply);
    }
  }

  /** Ends the thread, once it has answered the earlier requests. */
  async close(): Promise<void> {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    await this.#request('close').catch(() => undefined);
    await this.#worker.terminate();
  }

  #request(request: Request): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#port.postMessage(request);
      if (this.#calls.push({ resolve, reject }) === 1) this.#worker.ref();
    });
  }

  #settle(reply: Reply): void {
    const call = this.#calls.shift();
    if (this.#calls.length === 0 && this.#state !== 'ended') this.#worker.unref();
    if ('result' in reply) call?.resolve(reply.result);
    else
      call?.reject(
        reply.code ? new Database.SqliteError(reply.message, reply.code) : new Error(reply.message),
      );
  }
}

import { setImmediate } from 'node:timers/promises';
import { StoreError } from './store.ts';

interface PendingCall<Input, Output> {
  input: Input;
  resolve: (output: Output) => void;
  reject: (error: unknown) => void;
}

/** Sends a batch, and returns one result or error for each input, in order. If it throws, the whole batch fails. */
type Send<Input, Output> = (inputs: Input[]) => Promise<(Output | Error)[]>;

const maxBatchSize = 1000;

/**
 * Collects concurrent calls into batches, for group commit and shared reads. Each queue sends one batch at a time.
 * A call only joins a batch that is yet to be sent, so its result is never older than the call.
 */
export class Batcher<Input, Output> {
  readonly #queues = new Map<string, PendingCall<Input, Output>[]>();

  constructor(
    private readonly send: Send<Input, Output>,
    /** Waits for more calls to join a batch: by default, for those of all requests in this turn of the event loop. */
    private readonly gather: () => Promise<void> = setImmediate,
  ) {}

  add(input: Input, queueKey = ''): Promise<Output> {
    return new Promise((resolve, reject) => {
      const call = { input, resolve, reject };
      const waiting = this.#queues.get(queueKey);
      if (waiting) waiting.push(call);
      else void this.#drain(queueKey, [call]);
    });
  }

  async #drain(queueKey: string, waiting: PendingCall<Input, Output>[]): Promise<void> {
    this.#queues.set(queueKey, waiting);
    while (waiting.length > 0) {
      await this.gather();
      const batch = waiting.splice(0, maxBatchSize);
      try {
        const outcomes = await this.send(batch.map((call) => call.input));
        outcomes.forEach((outcome, position) => {
          if (outcome instanceof Error) batch[position]?.reject(outcome);
          else batch[position]?.resolve(outcome);
        });
      } catch (error) {
        // If the store is unreachable, fail the queued calls too: they would only wait for the same timeout again.
        const queued = error instanceof StoreError && error.reason === 'unreachable' ? waiting.splice(0) : [];
        for (const call of [...batch, ...queued]) call.reject(error);
      }
    }
    this.#queues.delete(queueKey);
  }
}

import { setImmediate } from 'node:timers/promises';
import { StoreError } from './store.ts';

interface PendingCall<Input, Output> {
  input: Input;
  resolve: (output: Output) => void;
  reject: (error: unknown) => void;
}

/** Gives one outcome for each input, in their order. If it throws, the whole batch fails. */
type Send<Input, Output> = (inputs: Input[]) => Promise<(Output | Error)[]>;

const largestBatch = 1000;

/**
 * Gathers concurrent calls into batches, and sends one batch of each lane at a time.
 * A call only joins a batch that is yet to be sent, so its answer is never older than the call.
 */
export class Batcher<Input, Output> {
  readonly #lanes = new Map<string, PendingCall<Input, Output>[]>();

  constructor(private readonly send: Send<Input, Output>) {}

  add(input: Input, lane = ''): Promise<Output> {
    return new Promise((resolve, reject) => {
      const call = { input, resolve, reject };
      const waiting = this.#lanes.get(lane);
      if (waiting) waiting.push(call);
      else void this.#drain(lane, [call]);
    });
  }

  async #drain(lane: string, waiting: PendingCall<Input, Output>[]): Promise<void> {
    this.#lanes.set(lane, waiting);
    while (waiting.length > 0) {
      // Lets the other requests that arrived in this turn of the event loop join.
      await setImmediate();
      const batch = waiting.splice(0, largestBatch);
      try {
        const outcomes = await this.send(batch.map((call) => call.input));
        outcomes.forEach((outcome, position) => {
          if (outcome instanceof Error) batch[position]?.reject(outcome);
          else batch[position]?.resolve(outcome);
        });
      } catch (error) {
        // Those in the queue would only wait out the same timeout again.
        const queued = error instanceof StoreError && error.reason === 'unreachable' ? waiting.splice(0) : [];
        for (const call of [...batch, ...queued]) call.reject(error);
      }
    }
    this.#lanes.delete(lane);
  }
}

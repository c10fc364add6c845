import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import type { RevisionHistory } from './history.ts';

interface RpcRequest {
  requestId: number;
  method: keyof RevisionHistory;
  id: string;
}

interface RpcResponse {
  requestId: number;
  value?: unknown;
  failed?: true;
}

/**
 * Serves a history to a worker thread by RPC while `use` runs, since a history is too large to copy. `use` gets the
 * channel's name.
 */
export async function serveHistory<Result>(
  history: RevisionHistory,
  use: (name: string) => Promise<Result>,
): Promise<Result> {
  const name = randomUUID();
  const channel = new BroadcastChannel(name);
  const failures: unknown[] = [];
  let isOpen = true;
  const respond = (message: RpcResponse) => isOpen && channel.postMessage(message);
  channel.onmessage = ({ data }) => {
    const { requestId, method, id } = data as RpcRequest;
    history[method](id).then(
      (value) => respond({ requestId, value }),
      (error: unknown) => {
        failures.push(error);
        respond({ requestId, failed: true });
      },
    );
  };
  try {
    return await use(name);
  } catch (error) {
    // An error loses its class between threads, so throw the original that was kept on this side.
    throw failures[0] ?? error;
  } finally {
    isOpen = false;
    channel.close();
  }
}

/** The worker's side of `serveHistory`: runs `use` with a proxy that reads the history through the named channel. */
export async function withRemoteHistory<Result>(
  name: string,
  use: (history: RevisionHistory) => Promise<Result>,
): Promise<Result> {
  const channel = new BroadcastChannel(name);
  const pending = new Map<number, (response: RpcResponse) => void>();
  let count = 0;
  channel.onmessage = ({ data }) => {
    const response = data as RpcResponse;
    pending.get(response.requestId)?.(response);
    pending.delete(response.requestId);
  };
  async function call<Value>(method: keyof RevisionHistory, id: string): Promise<Value> {
    const request: RpcRequest = { requestId: count++, method, id };
    channel.postMessage(request);
    const { value, failed } = await new Promise<RpcResponse>((resolve) =>
      pending.set(request.requestId, resolve),
    );
    if (failed) throw new Error(`The revision ${id} could not be read.`);
    return value as Value;
  }
  try {
    return await use({
      node: (id) => call('node', id),
      content: (id) => call('content', id),
      attribution: (id) => call('attribution', id),
    });
  } finally {
    channel.close();
  }
}

import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import type { Archive } from './archive.ts';

interface Question {
  serial: number;
  method: keyof Archive;
  id: string;
}

interface Answer {
  serial: number;
  value?: unknown;
  failed?: true;
}

/** Lets another thread read an archive, which it could not be sent whole, for as long as `use` takes. */
export async function lend<Result>(
  archive: Archive,
  use: (name: string) => Promise<Result>,
): Promise<Result> {
  const name = randomUUID();
  const channel = new BroadcastChannel(name);
  const failures: unknown[] = [];
  let isOpen = true;
  const answer = (message: Answer) => isOpen && channel.postMessage(message);
  channel.onmessage = ({ data }) => {
    const { serial, method, id } = data as Question;
    archive[method](id).then(
      (value) => answer({ serial, value }),
      (error: unknown) => {
        failures.push(error);
        answer({ serial, failed: true });
      },
    );
  };
  try {
    return await use(name);
  } catch (error) {
    // An error loses its class between threads, so the first one is kept on this side.
    throw failures[0] ?? error;
  } finally {
    isOpen = false;
    channel.close();
  }
}

/** The other thread's end of `lend`. */
export async function borrow<Result>(
  name: string,
  use: (archive: Archive) => Promise<Result>,
): Promise<Result> {
  const channel = new BroadcastChannel(name);
  const waiting = new Map<number, (answer: Answer) => void>();
  let count = 0;
  channel.onmessage = ({ data }) => {
    const answer = data as Answer;
    waiting.get(answer.serial)?.(answer);
    waiting.delete(answer.serial);
  };
  async function ask<Value>(method: keyof Archive, id: string): Promise<Value> {
    const question: Question = { serial: count++, method, id };
    channel.postMessage(question);
    const { value, failed } = await new Promise<Answer>((resolve) => waiting.set(question.serial, resolve));
    if (failed) throw new Error(`The revision ${id} could not be read.`);
    return value as Value;
  }
  try {
    return await use({
      node: (id) => ask('node', id),
      content: (id) => ask('content', id),
      credit: (id) => ask('credit', id),
    });
  } finally {
    channel.close();
  }
}

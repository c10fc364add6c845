import { createInterface, type Interface } from 'node:readline';
import { Writable } from 'node:stream';
import { Failure } from './failure.ts';
import type { Io } from './io.ts';
import { harmless } from './output.ts';

/** Questions on a terminal. Where standard input is a pipe, its lines are the answers. */
export class Prompts {
  #reader?: { readline: Interface; lines: AsyncIterator<string, undefined> };
  #isMuted = false;

  constructor(private readonly io: Io) {}

  /** Undefined once the input has ended. */
  async ask(question: string, { secret = false } = {}): Promise<string | undefined> {
    const { readline, lines } = (this.#reader ??= this.#open());
    const { isTTY } = this.io.stdin;
    if (isTTY) {
      readline.setPrompt(harmless(question));
      readline.prompt();
    }
    this.#isMuted = secret;
    const line = await lines.next();
    this.#isMuted = false;
    if (isTTY && secret) this.io.stderr.write('\n');
    return line.done ? undefined : line.value;
  }

  async demand(what: string, options?: { secret: boolean }): Promise<string> {
    const answer = await this.ask(`${what}: `, options);
    if (answer) return answer;
    throw new Failure('usage', `${what} is needed. Type it, or send it as a line of standard input.`);
  }

  /** Gives the terminal back, as an editor needs. */
  close(): void {
    this.#reader?.readline.close();
    this.#reader = undefined;
  }

  #open() {
    const { stdin, stderr } = this.io;
    const output = new Writable({
      write: (chunk: Buffer, _, done) => {
        if (!this.#isMuted) stderr.write(chunk);
        done();
      },
    });
    // No history, or the up arrow would show a password.
    const readline = createInterface({
      input: stdin,
      output,
      terminal: stdin.isTTY === true,
      historySize: 0,
    });
    return { readline, lines: readline[Symbol.asyncIterator]() };
  }
}

import { createInterface, type Interface } from 'node:readline';
import { Writable } from 'node:stream';
import { CliError } from './cli-error.ts';
import type { Io } from './io.ts';
import { escapeControls } from './output.ts';

/** Asks the user questions. If standard input is a pipe, its lines are taken as the answers, in order. */
export class Prompts {
  #reader?: { readline: Interface; lines: AsyncIterator<string, undefined> };
  #isMuted = false;

  constructor(private readonly io: Io) {}

  /** Asks a question and returns the answer, or undefined at the end of input. */
  async ask(question: string, { secret = false } = {}): Promise<string | undefined> {
    const { readline, lines } = (this.#reader ??= this.#open());
    const { isTTY } = this.io.stdin;
    if (isTTY) {
      readline.setPrompt(escapeControls(question));
      readline.prompt();
    }
    this.#isMuted = secret;
    const line = await lines.next();
    this.#isMuted = false;
    if (isTTY && secret) this.io.stderr.write('\n');
    return line.done ? undefined : line.value;
  }

  async askRequired(what: string, options?: { secret: boolean }): Promise<string> {
    const answer = await this.ask(`${what}: `, options);
    if (answer) return answer;
    throw new CliError('usage', `${what} is needed. Type it, or send it as a line of standard input.`);
  }

  /** Releases the terminal, for example before an editor is started. */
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

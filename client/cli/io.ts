import type { Readable, Writable } from 'node:stream';

type Maybe<Stream> = Stream & { isTTY?: boolean };

/** All that a command knows of the process that it runs in. */
export interface Io {
  stdin: Maybe<Readable>;
  stdout: Maybe<Writable>;
  stderr: Maybe<Writable>;
  env: Record<string, string | undefined>;
  cwd: string;
  /** Ends the commands that run until they are stopped. */
  signal?: AbortSignal;
}

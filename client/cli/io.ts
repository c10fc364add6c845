import type { Readable, Writable } from 'node:stream';

type MaybeTty<Stream> = Stream & { isTTY?: boolean };

/** The parts of the process that commands use. It is injected, so that tests can run commands in-process. */
export interface Io {
  stdin: MaybeTty<Readable>;
  stdout: MaybeTty<Writable>;
  stderr: MaybeTty<Writable>;
  env: Record<string, string | undefined>;
  cwd: string;
  /** Stops long-running commands, such as `watch`. */
  signal?: AbortSignal;
}

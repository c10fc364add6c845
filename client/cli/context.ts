import { Client, type ClientOptions } from '../core/index.ts';
import type { Root } from '../resources.ts';
import { CliError } from './cli-error.ts';
import { ConfigFolder } from './config-folder.ts';
import type { Io } from './io.ts';
import { Output, type Segment } from './output.ts';
import { Prompts } from './prompts.ts';

export interface GlobalFlags {
  url?: string;
  json?: boolean;
}

export type Api = Client<Root>;

function validRootUrl(root: string): string {
  const url = URL.canParse(root) ? new URL(root) : undefined;
  if (url?.username || url?.password)
    throw new CliError('usage', 'A URL may not hold a name or password. Sign in instead.');
  if (url && /^https?:$/.test(url.protocol)) return url.href;
  throw new CliError('usage', `"${root}" is not a URL that starts with http:// or https://.`);
}

/** The services that every command gets. Results go to `out`; messages and errors go to `err`. */
export class Context {
  readonly out: Output;
  readonly err: Output;
  readonly prompts: Prompts;
  readonly configFolder: ConfigFolder;

  constructor(
    readonly io: Io,
    readonly flags: GlobalFlags,
  ) {
    this.out = new Output(io.stdout, io.env);
    this.err = new Output(io.stderr, io.env);
    this.prompts = new Prompts(io);
    this.configFolder = new ConfigFolder(io.env);
  }

  async knownRoot(): Promise<string | undefined> {
    return this.flags.url ?? (this.io.env.RECENSION_URL || (await this.configFolder.lastRoot()));
  }

  async root(given?: string): Promise<string> {
    const root = given ?? (await this.knownRoot());
    if (root !== undefined) return validRootUrl(root);
    throw new CliError('usage', 'No server is known.', {
      advice: 'Run "recension sign-in URL", set RECENSION_URL, or give --url.',
    });
  }

  async connect<Top = Root>(given?: string, options?: ClientOptions): Promise<Client<Top>> {
    const root = await this.root(given);
    const { RECENSION_URL: envUrl, RECENSION_TOKEN: token } = this.io.env;
    // If RECENSION_URL is set, send RECENSION_TOKEN only to that origin.
    const isForRoot = !envUrl || new URL(validRootUrl(envUrl)).origin === new URL(root).origin;
    return new Client(root, {
      token: (isForRoot && token?.trim()) || (await this.configFolder.tokenFor(root)),
      onDeprecated: ({ rel, deprecation }) =>
        this.err.line(`The link "${rel}" is deprecated. See`, deprecation),
      ...options,
    });
  }

  /** Prints a command's result: `value` with `--json`, and otherwise `words`. */
  report(value: unknown, ...words: Segment[]): void {
    if (this.flags.json) this.out.json(value);
    else this.out.line(...words);
  }

  /** Prints a list: as JSON Lines with `--json`, and otherwise as a table. */
  async list<T>(
    items: AsyncIterable<T> | Iterable<T>,
    value: (item: T) => unknown,
    row: (item: T) => Segment[],
  ): Promise<void> {
    const rows: Segment[][] = [];
    for await (const item of items) {
      if (this.flags.json) this.out.jsonLine(value(item));
      else rows.push(row(item));
      // Print in batches, so that a long list appears before all its pages are read.
      if (rows.length === 500) this.out.table(rows.splice(0));
    }
    this.out.table(rows);
  }
}

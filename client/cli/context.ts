import { Client, type ClientOptions } from '../core/index.ts';
import type { Root } from '../resources.ts';
import { Failure } from './failure.ts';
import type { Io } from './io.ts';
import { Output, type Part } from './output.ts';
import { Prompts } from './prompts.ts';
import { UserFolder } from './user-folder.ts';

export interface GlobalFlags {
  url?: string;
  json?: boolean;
}

export type Api = Client<Root>;

function checked(root: string): string {
  const url = URL.canParse(root) ? new URL(root) : undefined;
  if (url?.username || url?.password)
    throw new Failure('usage', 'A URL may not hold a name or password. Sign in instead.');
  if (url && /^https?:$/.test(url.protocol)) return url.href;
  throw new Failure('usage', `"${root}" is not a URL that starts with http:// or https://.`);
}

/** What every command is given. Results go to `out`, and everything else to `err`. */
export class Context {
  readonly out: Output;
  readonly err: Output;
  readonly prompts: Prompts;
  readonly userFolder: UserFolder;

  constructor(
    readonly io: Io,
    readonly flags: GlobalFlags,
  ) {
    this.out = new Output(io.stdout, io.env);
    this.err = new Output(io.stderr, io.env);
    this.prompts = new Prompts(io);
    this.userFolder = new UserFolder(io.env);
  }

  async knownRoot(): Promise<string | undefined> {
    return this.flags.url ?? (this.io.env.RECENSION_URL || (await this.userFolder.lastRoot()));
  }

  async root(given?: string): Promise<string> {
    const root = given ?? (await this.knownRoot());
    if (root !== undefined) return checked(root);
    throw new Failure('usage', 'No server is known.', {
      advice: 'Run "recension sign-in URL", set RECENSION_URL, or give --url.',
    });
  }

  async connect<Top = Root>(given?: string, options?: ClientOptions): Promise<Client<Top>> {
    const root = await this.root(given);
    const { RECENSION_URL: home, RECENSION_TOKEN: token } = this.io.env;
    // Beside RECENSION_URL, the token is that server's and no other's.
    const isForRoot = !home || new URL(checked(home)).origin === new URL(root).origin;
    return new Client(root, {
      token: (isForRoot && token?.trim()) || (await this.userFolder.tokenFor(root)),
      onDeprecated: ({ rel, deprecation }) =>
        this.err.line(`The link "${rel}" is deprecated. See`, deprecation),
      ...options,
    });
  }

  /** Says how a command ended: with `--json` as the value, and otherwise in words. */
  report(value: unknown, ...words: Part[]): void {
    if (this.flags.json) this.out.json(value);
    else this.out.line(...words);
  }

  /** A list: with `--json` one line for each value, and otherwise a table. */
  async list<T>(
    items: AsyncIterable<T> | Iterable<T>,
    value: (item: T) => unknown,
    row: (item: T) => Part[],
  ): Promise<void> {
    const rows: Part[][] = [];
    for await (const item of items) {
      if (this.flags.json) this.out.jsonLine(value(item));
      else rows.push(row(item));
      // A long list starts to show before it has all come.
      if (rows.length === 500) this.out.table(rows.splice(0));
    }
    this.out.table(rows);
  }
}

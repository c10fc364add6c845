import { EventEmitter, once } from 'node:events';
import { Client } from '../../client/core/index.ts';
import { uncompressed } from '../support/http.ts';
import { launch, type Launched, type LaunchOptions, urlOf } from '../support/process.ts';

const password = 'made-up password';

/** Stands for a load balancer's address. No request ever goes there. */
const publicUrl = 'http://recension.invalid/';

const stickyHeader = 'Test-Process';

/** Headers with which a request goes to this process, while it is up. */
export const stuckTo = ({ child }: Launched) => ({ [stickyHeader]: String(child.pid) });

/** Server processes on one store, behind one address. */
export class Fleet {
  readonly #launched = new Set<Launched>();
  readonly #urls = new Map<Launched, string>();
  readonly #news = new EventEmitter().setMaxListeners(0);
  #turn = 0;

  constructor(readonly store: string) {}

  async launch(options: LaunchOptions = {}): Promise<Launched> {
    const args = ['serve', '--port', '0', '--store', this.store, '--public-url', publicUrl];
    const server = await launch(args, { ...options, env: { RECENSION_ADMIN_PASSWORD: password } });
    this.#launched.add(server);
    return server;
  }

  /** Resolves when the new process takes requests. */
  async start(options?: LaunchOptions): Promise<Launched> {
    const server = await this.launch(options);
    this.#urls.set(server, await urlOf(server));
    this.#news.emit('up');
    return server;
  }

  async kill(server: Launched): Promise<void> {
    this.#urls.delete(server);
    this.#launched.delete(server);
    const { signal, stderr } = await server.kill();
    if (signal !== 'SIGKILL') throw new Error(`A server had ended by itself:\n${stderr.slice(-2000)}`);
  }

  async close(): Promise<void> {
    this.#urls.clear();
    await Promise.all([...this.#launched].map((server) => server.kill()));
  }

  /** Sends each request to the next process that is up, and waits while none is. */
  readonly fetch: typeof fetch = async (url, init) => {
    while (this.#urls.size === 0) await once(this.#news, 'up', { signal: init?.signal ?? undefined });
    const [urls, pid] = [[...this.#urls.values()], Number(new Headers(init?.headers).get(stickyHeader))];
    const stuck = [...this.#urls].find(([{ child }]) => child.pid === pid)?.[1];
    return fetch(
      new URL(String(url).slice(publicUrl.length), stuck ?? urls[this.#turn++ % urls.length]),
      init,
    );
  };

  /** As the administrator. */
  async signIn(): Promise<Client> {
    const api = new Client(publicUrl, {
      fetch: this.fetch,
      headers: uncompressed,
      idempotency: true,
      retries: 10,
      retryDelay: 20,
      timeout: 300_000,
    });
    const { data } = await api.follow('sign-in').submit({ name: 'admin', password });
    return api.with({ token: data.token });
  }
}

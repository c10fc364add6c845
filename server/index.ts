import type Koa from 'koa';
import { openRecension } from './open.ts';
import { type Options, shutdownGrace } from './options.ts';

export type { Options };

export interface Recension {
  /** Answers every request that reaches it, so mount it under a prefix of its own. */
  readonly app: Koa;
  /** The password of `admin`, if this call generated it. It cannot be retrieved later. */
  readonly generatedPassword?: string;
  /** Ends event streams, lets the requests in flight finish, and closes the store. */
  close(): Promise<void>;
}

/**
 * Opens a store, for serving it from your own Koa app.
 *
 * @example
 * const recension = await createRecension({ store: 'recension.sqlite' });
 * app.use(mount('/tools/recension', recension.app));
 */
export async function createRecension(options: Options): Promise<Recension> {
  const { store, layout, publicUrl, origins, adminPassword, logLevel } = options;
  const opened = await openRecension({ store, layout, publicUrl, origins, adminPassword, logLevel });
  return {
    app: opened.app,
    generatedPassword: opened.generatedPassword,
    close: () => opened.close(shutdownGrace),
  };
}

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

/** Every option is listed, so that none of the internal ones can be passed in. */
const optionNames: Record<keyof Options, true> = {
  store: true,
  layout: true,
  publicUrl: true,
  origins: true,
  adminPassword: true,
  logLevel: true,
  webhookHosts: true,
  passwords: true,
  oidcIssuer: true,
  oidcClientId: true,
  oidcClientSecret: true,
  oidcJoin: true,
  oidcAdminGroups: true,
  oidcRoles: true,
  oidcGroupsClaim: true,
  oidcScopes: true,
  oidcAudiences: true,
};

function publicOptionsIn(options: Options): Options {
  const entries = Object.keys(optionNames).map((name) => [name, options[name as keyof Options]]);
  return Object.fromEntries(entries) as Options;
}

/**
 * Opens a store, for serving it from your own Koa app.
 *
 * @example
 * const recension = await createRecension({ store: 'recension.sqlite' });
 * app.use(mount('/tools/recension', recension.app));
 */
export async function createRecension(options: Options): Promise<Recension> {
  const opened = await openRecension(publicOptionsIn(options));
  return {
    app: opened.app,
    generatedPassword: opened.generatedPassword,
    close: () => opened.close(shutdownGrace),
  };
}

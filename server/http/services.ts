import type { Context } from 'koa';
import { t } from '../../language/phrase.ts';
import type { Logger, RequestInfo } from '../logger.ts';
import { ApiError } from '../model/errors.ts';
import type { Workspace } from '../model/workspace.ts';
import type { Resource } from '../framework/resource.ts';
import type { Layout } from './layouts/layout.ts';
import type { ReplyCache } from './reply-cache.ts';

/** The long-lived objects and options that all requests share. */
export interface Services {
  workspace: Workspace;
  resources: ReadonlyMap<string, Resource>;
  layout: Layout;
  replies: ReplyCache;
  /** The root as users reach it, without a final slash. When absent it is worked out from each request. */
  publicUrl?: string;
  /** The other origins whose pages may use the API. */
  origins: readonly string[];
  /** The addresses and subnets whose forwarded headers count. */
  trustProxy: readonly string[];
  logger: Logger;
  /** Reports an error that is the server's own failure. */
  report(error: unknown, request: RequestInfo): void;
  /** Aborts when the server begins to shut down. */
  closing: AbortSignal;
}

/** The prefix under which koa-mount has mounted the app. It is already stripped from `ctx.path`. */
const mountPathOf = (ctx: Context) => (ctx as { mountPath?: string }).mountPath?.replace(/\/$/, '');

/** The root's URI without its final slash. */
export function baseOf(ctx: Context, { publicUrl }: Services): string {
  if (publicUrl !== undefined) return publicUrl;
  if (!/^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?$/i.test(ctx.host)) {
    throw new ApiError('malformed', t`The Host header is missing or is not a host.`);
  }
  return `${ctx.secure ? 'https' : 'http'}://${ctx.host}${mountPathOf(ctx) ?? ''}`;
}

/** The path below the root. A proxy may pass the public URL's prefix on or strip it. */
export function pathOf(ctx: Context, { publicUrl }: Services): string {
  if (mountPathOf(ctx) !== undefined) return ctx.path.replace(/^\/?/, '/');
  const prefix = publicUrl?.replace(/^\w+:\/\/[^/]+/, '');
  const hasPrefix = prefix && `${ctx.path}/`.startsWith(`${prefix}/`);
  return hasPrefix ? ctx.path.slice(prefix.length) || '/' : ctx.path;
}

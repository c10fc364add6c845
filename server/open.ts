import type Koa from 'koa';
import { addDemo, demoUsers } from './demo/demo.ts';
import { createApp } from './http/app.ts';
import { Layout } from './http/layouts/layout.ts';
import { ReplyCache } from './http/reply-cache.ts';
import type { Services } from './http/services.ts';
import { drainRequests } from './http/traffic.ts';
import { webhookData } from './http/webhook-data.ts';
import { Logger } from './logger.ts';
import { prepareEmptyStore } from './model/first-start.ts';
import { rebuildAndFinishUpgrade } from './model/upgrade.ts';
import { checkedWebhookHost } from './model/webhooks/hosts.ts';
import { Workspace, type WorkspaceOptions } from './model/workspace.ts';
import { signInPolicyFrom } from './oidc/policy.ts';
import { checkedOrigin, checkedPublicUrl, type Options } from './options.ts';
import { loadResources } from './resources/registry.ts';
import { upgradeNotice } from './store/format.ts';
import { openStore } from './store/open.ts';

export interface RecensionOptions extends Options, Partial<Omit<WorkspaceOptions, 'signInPolicy'>> {
  /** The addresses and subnets whose forwarded headers count. */
  trustProxy?: readonly string[];
  /** Fills an empty store with a made-up project, whose users get the administrator's password. */
  demo?: boolean;
}

export interface Recension {
  app: Koa;
  workspace: Workspace;
  logger: Logger;
  /** The administrator's password, when it was made up by this very start. */
  generatedPassword?: string;
  /** With `demo`, the names of the made-up users that the store has. */
  demoUsers?: readonly string[];
  /** Ends event streams, gives the requests in flight `grace` milliseconds to finish, and closes the store. */
  close(grace: number, cutOff?: () => Promise<void>): Promise<void>;
}

async function fill(workspace: Workspace, { adminPassword, demo }: RecensionOptions) {
  const generatedPassword = await prepareEmptyStore(workspace, adminPassword);
  if (!demo) return { generatedPassword };
  const password = generatedPassword ?? adminPassword;
  if (password !== undefined) await addDemo(workspace, password);
  const found = await workspace.store.users.count({ name: demoUsers });
  return { generatedPassword, demoUsers: found === demoUsers.length ? demoUsers : [] };
}

/** Opens the store and builds the Koa app that serves it. */
export async function openRecension(options: RecensionOptions): Promise<Recension> {
  const { layout = 'flat', logLevel = 'error', trustProxy = [], passwordCost } = options;
  const publicUrl = options.publicUrl === undefined ? undefined : checkedPublicUrl(options.publicUrl);
  const origins = options.origins?.map(checkedOrigin) ?? [];
  const webhookHosts = options.webhookHosts?.map(checkedWebhookHost);
  const logger = new Logger(logLevel);
  const report = options.report ?? logger.failure.bind(logger);
  const signInPolicy = await signInPolicyFrom({ ...options, publicUrl }, (error) => logger.failure(error));
  const beforeUpgrade = () => logger.pino.info(upgradeNotice);
  const [store, resources] = await Promise.all([
    openStore(options.store, { beforeUpgrade }),
    loadResources(),
  ]);
  const workspace = new Workspace(store, { report, passwordCost, signInPolicy, webhookHosts });
  const closing = new AbortController();

  try {
    const parts = { workspace, resources, logger, report, publicUrl, origins, trustProxy };
    const services: Services = {
      ...parts,
      layout: new Layout(layout),
      replies: new ReplyCache(),
      closing: closing.signal,
    };
    const app = createApp(services);
    if (store.upgrade.isNeeded) {
      logger.pino.info('Rebuilding statuses and the search index. The server answers when that is done.');
      await rebuildAndFinishUpgrade(workspace);
      logger.pino.info('The upgrade is done.');
    }
    const filled = await fill(workspace, options);
    workspace.start();
    workspace.webhooks.start(webhookData(services));
    const close: Recension['close'] = async (grace, cutOff) => {
      closing.abort();
      await Promise.all([workspace.outbox.feed.close(), workspace.webhooks.close()]);
      await drainRequests(services, grace);
      await cutOff?.();
      await workspace.close();
    };
    return { app, workspace, logger, ...filled, close };
  } catch (error) {
    await workspace.close();
    throw error;
  }
}

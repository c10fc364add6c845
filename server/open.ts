import type Koa from 'koa';
import { addDemo, demoUsers } from './demo/demo.ts';
import { createApp } from './http/app.ts';
import { Layout, type LayoutName } from './http/layouts/layout.ts';
import { prepareEmptyStore } from './model/first-start.ts';
import { Workspace, type WorkspaceOptions } from './model/workspace.ts';
import { loadResources } from './resources/kit/registry.ts';
import { openStore } from './store/open.ts';

export interface RecensionOptions extends Partial<WorkspaceOptions> {
  /** A SQLite file, or a `mongodb://` URI. */
  store: string;
  layout?: LayoutName;
  /** The root as users reach it, when that differs from what the server sees. */
  publicUrl?: string;
  /** The other origins whose pages may use the API. */
  origins?: readonly string[];
  /** For the user `admin`, whom an empty store gets. */
  adminPassword?: string;
  /** Fills an empty store with a made-up project, whose users get the administrator's password. */
  demo?: boolean;
}

export interface Recension {
  app: Koa;
  workspace: Workspace;
  /** The administrator's password, when it was made up by this very start. */
  generatedPassword?: string;
  /** The names of the made-up users, when this very start added them. */
  demoUsers?: readonly string[];
}

/** Opens the store and builds the Koa app that serves it. */
export async function openRecension(options: RecensionOptions): Promise<Recension> {
  const { layout = 'flat', origins = [], report = console.error, passwordCost } = options;
  const [store, resources] = await Promise.all([openStore(options.store), loadResources()]);
  const workspace = new Workspace(store, { report, passwordCost });
  const generatedPassword = await prepareEmptyStore(workspace, options.adminPassword);
  const password = generatedPassword ?? options.adminPassword;
  const addedDemo = options.demo && password !== undefined && (await addDemo(workspace, password));
  workspace.journal.wake();
  const publicUrl =
    options.publicUrl === undefined ? undefined : new URL(options.publicUrl).href.replace(/\/$/, '');
  const app = createApp({ workspace, resources, layout: new Layout(layout), publicUrl, origins });
  return { app, workspace, generatedPassword, demoUsers: addedDemo ? demoUsers : undefined };
}

import { Workspace } from '../model/workspace.ts';
import type { Store } from '../store/store.ts';

/**
 * Runs `work` in a workspace on the store, as a server process would, and then closes the store. Background errors
 * only delay derived data, so they become process warnings.
 */
export async function withWorkspace<Result>(
  store: Store,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const report = (error: unknown) =>
    process.emitWarning(error instanceof Error ? error.message : String(error));
  const workspace = new Workspace(store, { report });
  try {
    return await work(workspace);
  } finally {
    await workspace.close();
  }
}

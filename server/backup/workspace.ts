import { Workspace } from '../model/workspace.ts';
import type { Store } from '../store/store.ts';

/** Works on a store as one more process would, and closes it. Trouble that delays only what is derived is a warning. */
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

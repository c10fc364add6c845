import { rebuildProjections } from './log/projections.ts';
import type { Workspace } from './workspace.ts';

/** Rebuilds every projection, which is also the last step in upgrading a store of an earlier format. */
export async function rebuildAndFinishUpgrade(workspace: Workspace): Promise<void> {
  await rebuildProjections(workspace);
  if (workspace.store.upgrade.isNeeded) await workspace.store.upgrade.finish();
}

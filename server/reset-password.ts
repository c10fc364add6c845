import { existsSync } from 'node:fs';
import { randomPassword } from './model/people/passwords.ts';
import { changePassword } from './model/people/tokens.ts';
import { openUser } from './model/people/users.ts';
import { ifPresent } from './model/errors.ts';
import { Session } from './model/session.ts';
import { Workspace } from './model/workspace.ts';
import { update } from './model/writes.ts';
import { printUpgradeNotice } from './store/format.ts';
import { openStore } from './store/open.ts';

/** How long an administrator's new password works where passwords are turned off. */
const rescuePeriod = 60 * 60_000;

/** Sets a password straight in the store, and revokes the user's tokens. Servers may be running on it meanwhile. */
export async function resetPassword(location: string, name: string, password = randomPassword()) {
  // Opening a mistyped path would make a store there.
  if (!/^mongodb|:\/\//i.test(location) && !existsSync(location))
    throw new Error(`There is no store at ${location}.`);
  const store = await openStore(location, { mustExist: true, beforeUpgrade: printUpgradeNotice });
  // Outbox errors can be ignored here: the change stays pending, and a server will relay it.
  const workspace = new Workspace(store, { report: () => undefined });
  try {
    const session = await Session.ofServer(workspace);
    const user = await ifPresent(openUser(session, { user: name }));
    if (!user) throw new Error(`There is no user “${name}” in this store.`);
    await changePassword(session, user, { password });
    if (user.row.admin) {
      const passwordAllowedUntil = Date.now() + rescuePeriod;
      await update(session, 'users', user.id, 'changed', () => ({ passwordAllowedUntil }));
    }
    return { password, isDisabled: user.row.disabled };
  } finally {
    await workspace.close();
  }
}

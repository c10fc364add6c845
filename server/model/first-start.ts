import { randomPassword } from './people/passwords.ts';
import { defaultRoles } from './people/roles.ts';
import { Session } from './session.ts';
import { settingsId } from './settings.ts';
import type { Workspace } from './workspace.ts';
import { insert } from './writes.ts';

export const firstAdministrator = 'admin';

/**
 * Seeds an empty store with settings, the default roles and an administrator. Returns the password if it was
 * generated. The user is inserted last, so that an interrupted start is completed by the next one.
 */
export async function prepareEmptyStore(
  workspace: Workspace,
  chosenPassword?: string,
): Promise<string | undefined> {
  if ((await workspace.store.users.find({ limit: 1 })).length > 0) return undefined;
  const session = await Session.ofServer(workspace);
  await insert(session, 'settings', { id: settingsId, values: {} });
  for (const role of defaultRoles) await insert(session, 'roles', role);

  const password = chosenPassword ?? randomPassword();
  const administrator = await insert(session, 'users', {
    name: firstAdministrator,
    passwordHash: await workspace.passwords.hash(password),
    externalId: null,
    admin: true,
    disabled: false,
    preferences: {},
  });
  return administrator && chosenPassword === undefined ? password : undefined;
}

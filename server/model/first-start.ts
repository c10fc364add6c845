import { randomPassword } from './people/passwords.ts';
import { defaultRoles } from './people/roles.ts';
import { Session } from './session.ts';
import { settingsId } from './settings.ts';
import type { Workspace } from './workspace.ts';
import { insert } from './writes.ts';

export const firstAdministrator = 'admin';

/**
 * Gives an empty store its settings, its roles and its administrator, whose password it returns if it made one up.
 * The user goes in last, so a start that was cut short is finished by the next.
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
    admin: true,
    disabled: false,
    preferences: {},
  });
  return administrator && chosenPassword === undefined ? password : undefined;
}

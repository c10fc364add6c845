import { type Json, JsonNumber } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import type { SettingValues } from '../store/rows.ts';
import { openUser, type User } from './people/users.ts';
import { assertAllowed, invalidField, NotFoundError } from './errors.ts';
import type { Session } from './session.ts';
import { type SettingDefinition, settingDefinitions, settingsFrom, settingsId } from './settings.ts';
import type { Keys, Params } from './entity.ts';
import { assertEdition, update } from './writes.ts';

/** The server's settings, or one user's preferences. */
export interface Configuration {
  kind: 'settings';
  keys: Keys;
  user?: User;
  edition: number;
  definitions: ReadonlyMap<string, SettingDefinition>;
  /** For preferences these are the server's settings. */
  defaults: SettingValues;
  /** Only what has been set. */
  chosen: SettingValues;
}

const preferenceNames = new Set(['language', 'pageSize']);

export async function openConfiguration(session: Session, params: Params): Promise<Configuration> {
  const user = params.user === undefined ? undefined : await openUser(session, params);
  if (!(user?.showsDetails ?? session.rights.admin)) throw new NotFoundError();
  const server = await session.row('settings', settingsId);
  const definitions = new Map(
    Object.entries(settingDefinitions).filter(([name]) => !user || preferenceNames.has(name)),
  );
  const below = Object.entries(settingsFrom((user && server?.values) ?? {}));
  return {
    kind: 'settings',
    keys: user?.keys ?? {},
    user,
    edition: (user?.row ?? server)?.edition ?? 0,
    definitions,
    defaults: Object.fromEntries(below.filter(([name]) => definitions.has(name))),
    chosen: user?.row.preferences ?? server?.values ?? {},
  };
}

export function definitionOf({ definitions }: Configuration, name: string): SettingDefinition {
  const definition = definitions.get(name);
  if (definition) return definition;
  throw invalidField(
    name,
    t`There is no setting “${name}”. There are: ${[...definitions.keys()].join(', ')}.`,
  );
}

function checked(name: string, definition: SettingDefinition, value: Json): string | number {
  const text = value instanceof JsonNumber ? value.text : value;
  if ('choices' in definition) {
    if (typeof text === 'string' && definition.choices.includes(text)) return text;
    throw invalidField(name, t`“${name}” must be one of ${definition.choices.join(', ')}.`);
  }
  const { minimum, maximum } = definition;
  const number = typeof text === 'string' && /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= minimum && number <= maximum) return number;
  throw invalidField(name, t`“${name}” must be a whole number from ${minimum} to ${maximum}.`);
}

/** A limited token must not reach beyond its schema, and preferences hold everywhere. */
export const canConfigure = (session: Session): boolean => !session.rights.limited;

/** Sets the given values, where a blank one goes back to its default. With `replace`, so do all that are not given. */
export async function configure(
  session: Session,
  configuration: Configuration,
  given: ReadonlyMap<string, Json>,
  { replace = false, editions }: { replace?: boolean; editions?: readonly string[] },
): Promise<Configuration> {
  assertAllowed(canConfigure(session), t`A limited token cannot change settings.`);
  const set = [...given].flatMap(([name, value]) => {
    const definition = definitionOf(configuration, name);
    return value === null || value === '' ? [] : [[name, checked(name, definition, value)] as const];
  });
  const applyTo = (row: { edition: number }, values: SettingValues): SettingValues => {
    assertEdition(row, editions);
    return Object.fromEntries([
      ...Object.entries(values).filter(([name]) => !replace && !given.has(name)),
      ...set,
    ]);
  };

  const { user } = configuration;
  if (user) {
    await update(session, 'users', user.id, 'configured', (row) => ({
      preferences: applyTo(row, row.preferences),
    }));
  } else {
    await update(session, 'settings', settingsId, 'changed', (row) => ({ values: applyTo(row, row.values) }));
  }
  return openConfiguration(session, { user: user?.id });
}

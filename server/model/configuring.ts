import { type Json, JsonNumber } from '../../json/value.ts';
import { t } from '../../language/phrase.ts';
import { checkerOf } from '../shapes/check.ts';
import type { SettingValues } from '../store/rows.ts';
import { openUser, type User } from './people/users.ts';
import { assertAllowed, invalidField, NotFoundError } from './errors.ts';
import { maxOriginsLength, originOf, originsIn, wordsIn } from './origins.ts';
import type { Session } from './session.ts';
import {
  type SettingDefinition,
  settingDefinitions,
  settingsFrom,
  settingsId,
  shapeOfSetting,
} from './settings.ts';
import type { Keys, Params } from './entity.ts';
import { assertEdition, update } from './writes.ts';

/** The server's settings, or one user's preferences. */
export interface Configuration {
  kind: 'settings';
  keys: Keys;
  user?: User;
  edition: number;
  definitions: ReadonlyMap<string, SettingDefinition>;
  /** The value of each setting until it is set. For preferences, that is the server's setting. */
  defaults: SettingValues;
  /** The values that have been set. */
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

const checkers = new Map(
  Object.values(settingDefinitions).map((definition: SettingDefinition) => [
    definition,
    checkerOf<string | number>(shapeOfSetting(definition)),
  ]),
);

function checkedOrigins(name: string, sent: Json): string {
  if (typeof sent !== 'string')
    throw invalidField(name, t`“${name}” must be one text, with spaces between its origins.`);
  const wrong = wordsIn(sent).find((word) => originOf(word) === undefined);
  if (wrong !== undefined) {
    throw invalidField(
      name,
      t`“${wrong}” is not an origin. Write one like https://media.example.org, with no path and no wildcard.`,
    );
  }
  const list = originsIn(sent).join(' ');
  if (list.length <= maxOriginsLength) return list;
  throw invalidField(name, t`“${name}” may hold ${maxOriginsLength} characters of origins at most.`);
}

function checked(name: string, definition: SettingDefinition, sent: Json): string | number {
  if ('listOf' in definition) return checkedOrigins(name, sent);
  const text = sent instanceof JsonNumber ? sent.text : sent;
  // Forms send numbers as text.
  const value = typeof text === 'string' && /^\d+$/.test(text) ? Number(text) : text;
  const checker = checkers.get(definition);
  if (checker?.accepts(value)) return value;
  throw invalidField(
    name,
    'choices' in definition
      ? t`“${name}” must be one of ${definition.choices.join(', ')}.`
      : t`“${name}” must be a whole number from ${definition.minimum} to ${definition.maximum}.`,
  );
}

/** A token that is limited to a schema may not even change preferences, since those apply to every schema. */
export const canConfigure = (session: Session): boolean => !session.rights.limited;

/** Sets the given values, and resets a blank one to its default. `replace` also resets all that are not given. */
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

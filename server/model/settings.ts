import { type Phrase, t } from '../../language/phrase.ts';
import type { SettingValues } from '../store/rows.ts';
import { derivedId } from './ids.ts';

export const languages = ['en', 'fr', 'de'] as const;

export type SettingDefinition =
  | { title: Phrase; default: number; minimum: number; maximum: number }
  | { title: Phrase; default: string; choices: readonly string[] };

const megabyte = 1024 * 1024;
const day = 24 * 60 * 60;

export const settingDefinitions = {
  language: { title: t`Language`, default: 'en', choices: languages },
  pageSize: { title: t`Items on a page`, default: 25, minimum: 1, maximum: 1000 },
  tokenLifetime: { title: t`Token lifetime, in seconds`, default: 30 * day, minimum: 1, maximum: 3650 * day },
  maxPageSize: { title: t`Most items on a page`, default: 1000, minimum: 1, maximum: 10_000 },
  // MongoDB keeps at most 16 MB in one record.
  maxContentBytes: {
    title: t`Largest document, in bytes`,
    default: 10 * megabyte,
    minimum: 1024,
    maximum: 15 * megabyte,
  },
  maxDepth: { title: t`Deepest nesting`, default: 256, minimum: 8, maximum: 500 },
  maxNameLength: { title: t`Longest name, in characters`, default: 255, minimum: 16, maximum: 255 },
  maxStreams: { title: t`Most open event streams for one user`, default: 1000, minimum: 1, maximum: 100_000 },
  maxPatchOperations: {
    title: t`Most operations in a patch`,
    default: 10_000,
    minimum: 1,
    maximum: 1_000_000,
  },
} satisfies Record<string, SettingDefinition>;

export type Settings = {
  readonly [Name in keyof typeof settingDefinitions]: (typeof settingDefinitions)[Name]['default'];
};

/** The store holds one row of settings, with only the values that were set. */
export const settingsId = derivedId('settings');

const defaults = Object.fromEntries(
  Object.entries(settingDefinitions).map(([name, definition]) => [name, definition.default]),
) as Settings;

/** Later layers win: the server's settings over the defaults, and a user's preferences over both. */
export const settingsFrom = (...layers: SettingValues[]): Settings =>
  layers.reduce<Settings>((below, layer) => ({ ...below, ...layer }), defaults);

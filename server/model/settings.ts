import { type Phrase, t } from '../../language/phrase.ts';
import { a, type JsonSchema } from '../shapes/shape.ts';
import type { SettingValues } from '../store/rows.ts';
import { derivedId } from './ids.ts';
import { maxOriginsLength } from './origins.ts';

export const languages = ['en', 'fr', 'de'] as const;

export type SettingDefinition =
  | { title: Phrase; default: number; minimum: number; maximum: number }
  | { title: Phrase; default: string; choices: readonly string[] }
  | { title: Phrase; default: string; listOf: 'origins' };

const megabyte = 1024 * 1024;
const day = 24 * 60 * 60;

export const settingDefinitions = {
  language: { title: t`Language`, default: 'en', choices: languages },
  pageSize: { title: t`Items on a page`, default: 25, minimum: 1, maximum: 1000 },
  tokenLifetime: { title: t`Token lifetime, in seconds`, default: 30 * day, minimum: 1, maximum: 3650 * day },
  claimLifetime: { title: t`Claim lifetime, in seconds`, default: 30 * 60, minimum: 1, maximum: 30 * day },
  publicCacheSeconds: {
    title: t`Seconds that a shared cache may keep what is public`,
    default: 10,
    minimum: 0,
    maximum: day,
  },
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
  maxLargeBodies: { title: t`Most large bodies in memory at once`, default: 2, minimum: 1, maximum: 64 },
  maxCompressionRatio: {
    title: t`Most times that a compressed import may grow`,
    default: 200,
    minimum: 1,
    maximum: 10_000,
  },
  bodyTimeout: { title: t`Longest pause within a body, in seconds`, default: 30, minimum: 1, maximum: 3600 },
  minBodyRate: {
    title: t`Slowest body, in bytes a second`,
    default: 8192,
    minimum: 1,
    maximum: megabyte,
  },
  maxRequestsPerMinute: {
    title: t`Most requests a minute for one user, or 0 for any number`,
    default: 0,
    minimum: 0,
    maximum: 10_000_000,
  },
  maxSignInFailures: {
    title: t`Failed sign-ins before further ones are slowed`,
    default: 10,
    minimum: 1,
    maximum: 1000,
  },
  mediaOrigins: {
    title: t`Origins of images and audio, separated by spaces`,
    default: '',
    listOf: 'origins',
  },
} satisfies Record<string, SettingDefinition>;

/** What a setting's value must be. The profile publishes this shape, and changes are checked against it. */
export function shapeOfSetting(definition: SettingDefinition): JsonSchema {
  if ('choices' in definition) return a.choice(...definition.choices);
  if ('listOf' in definition) return { type: 'string', maxLength: maxOriginsLength };
  return { type: 'integer', minimum: definition.minimum, maximum: definition.maximum };
}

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
  Object.assign({}, defaults, ...layers) as Settings;

/** Source text is indented and escaped, so it is allowed to be longer than the content that it holds. */
export const maxSourceLength = ({ maxContentBytes }: Settings): number => 3 * maxContentBytes;

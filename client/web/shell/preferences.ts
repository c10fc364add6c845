import type { Resource } from '../../core/index.ts';
import { type Language, preferredLanguage, setLanguage } from '../language.ts';
import { readStored, writeStored } from '../storage/local-storage.ts';

/** The theme in use. It is stored in this browser only, whereas the language is a setting of the user's. */

export const currentTheme = (): string => document.documentElement.dataset.theme ?? '';

/** Sets the theme: `light`, `dark`, or an empty string to follow the system. */
export function setTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  writeStored('theme', theme);
}

/**
 * Applies the theme and language stored in this browser. It needs no sign-in, so it runs before the first
 * render.
 */
export function restorePreferences(): Promise<void> {
  setTheme(readStored('theme') ?? '');
  return setLanguage(preferredLanguage([readStored('language') ?? '', ...navigator.languages]));
}

/** Applies the signed-in user's language setting from the server. */
export async function loadUserPreferences(me: Resource<unknown>): Promise<void> {
  const setting = me
    .follow('settings')
    .follow<{ value: string; isSet: boolean }>('item', { name: 'language' });
  const { data } = (await setting.catch(() => undefined)) ?? {};
  if (!data) return; // Keep the current language if the setting cannot be read.
  // English is the server's default, so it overrides the browser's language only if the user chose it.
  writeStored('language', data.isSet || data.value !== 'en' ? data.value : undefined);
  await restorePreferences();
}

export async function chooseLanguage(me: Resource<unknown>, language: Language): Promise<void> {
  await setLanguage(language);
  writeStored('language', language);
  // Submit only the language. The whole settings form would store every default as an explicit value.
  await me.follow('settings').follow('item', { name: 'language' }).submit({ value: language });
}
